using Holdfast.Worker.Scenarios;

namespace Holdfast.Embedded;

/// <summary>A scenario to run in this process.</summary>
/// <param name="Folder">Where the results go.</param>
public sealed record RunRequest(ScenarioSource Scenario, string Folder)
{
    public const int MostWorkers = 256;

    /// <summary>How many threads compute, from 1 to <see cref="MostWorkers"/>.</summary>
    public int Workers { get; init; } = Math.Min(Environment.ProcessorCount, MostWorkers);

    /// <summary>Whether results that are already in the folder may be replaced.</summary>
    public bool MayOverwrite { get; init; }

    /// <summary>Called for each warning about the input, before the run starts.</summary>
    public Action<Problem>? OnWarning { get; init; }

    /// <summary>Called after each round, on a thread of the bus.</summary>
    public Action<RunSummary>? OnProgress { get; init; }
}

/// <summary>The input cannot be used, and nothing has been written.</summary>
public sealed class BadInputException(Problems problems) : Exception(string.Join('\n', problems.Listed))
{
    public Problems Problems => problems;
}
