using Holdfast.Worker.Scenarios;

namespace Holdfast.Embedded;

/// <summary>What starting a run in this process and resuming one have in common.</summary>
/// <param name="Folder">Where the results go.</param>
public abstract record FolderRequest(string Folder)
{
    public const int MostWorkers = 256;

    /// <summary>How many threads compute, from 1 to <see cref="MostWorkers"/>.</summary>
    public int Workers
    {
        get => ChosenWorkers ?? Math.Min(Environment.ProcessorCount, MostWorkers);
        init => ChosenWorkers = value;
    }

    /// <summary>
    /// <see cref="Workers"/> if it has been set. Otherwise there is a thread for each core, and a run that would be
    /// faster on one gathers onto it.
    /// </summary>
    public int? ChosenWorkers { get; init; }

    /// <summary>Whether results that are already in the folder may be replaced.</summary>
    public bool MayOverwrite { get; init; }

    /// <summary>
    /// What the cancellation token asks for. A cancelled run keeps only whole iterations, and is over.
    /// </summary>
    public RunChange OnInterrupt { get; init; } = RunChange.Suspend;

    /// <summary>The command line that the results record. A resumed run keeps the one that started it.</summary>
    public string? Command { get; init; }

    /// <summary>Called for each warning about the input, before the run starts.</summary>
    public Action<Problem>? OnWarning { get; init; }

    /// <summary>Called a few times a second, on a thread of the bus.</summary>
    public Action<RunSummary>? OnProgress { get; init; }

    /// <summary>Called once a new run's scenario has been read, before the run starts.</summary>
    internal Action<RunPlan>? OnPlanned { get; init; }

    /// <summary>Takes the place of the built-in advisors.</summary>
    internal MassTransit.IConsumer<RoundClosed>? Advisor { get; init; }
}

/// <summary>A scenario to run in this process.</summary>
public sealed record RunRequest(ScenarioSource Scenario, string Folder) : FolderRequest(Folder);

/// <summary>A run that was suspended or killed, to go on with in this process.</summary>
public sealed record ResumeRequest(string Folder) : FolderRequest(Folder)
{
    /// <summary>A folder to copy the run to and go on in, leaving the first as it is.</summary>
    public string? CopyTo { get; init; }

    /// <summary>Models that the scenario may name besides the built-in ones.</summary>
    public IReadOnlyList<ModelDefinition> ExtraModels { get; init; } = [];
}

/// <summary>A new run that goes on from another's checkpoint, in this process.</summary>
/// <param name="Original">The other's results folder, which is left as it is.</param>
public sealed record ForkRequest(string Original, IReadOnlyList<ScenarioChange> Changes, string Folder)
    : FolderRequest(Folder);

/// <summary>The input cannot be used, and nothing has been written.</summary>
public sealed class BadInputException(Problems problems) : Exception(string.Join('\n', problems.Listed))
{
    public Problems Problems => problems;

    internal static BadInputException At(string path, string cause, string cure)
    {
        var problems = new Problems();
        problems.Error(new Place(path), cause, cure);
        return new BadInputException(problems);
    }
}
