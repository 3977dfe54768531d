using Holdfast.Engine;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Partitioning.Graphs;

namespace Holdfast.Scenarios;

/// <summary>A valid scenario, ready to run.</summary>
/// <param name="Tiling">Worked out only if iterations are cut.</param>
/// <param name="WrittenTables">For each of <paramref name="Tables"/>, its position among the model's.</param>
public sealed record LoadedScenario(
    Model Model,
    RunPlan Plan,
    IReadOnlyList<TablePlan> Tables,
    RunSettings Settings,
    Lazy<Tiling> Tiling,
    IReadOnlyList<int> WrittenTables)
{
    public ScenarioFiles Files { get; init; } = new([], []);

    /// <summary>The dotted keys that each of the user's changes reached.</summary>
    public IReadOnlyDictionary<ScenarioChange, IReadOnlyList<string>> ChangedKeys { get; init; } =
        new Dictionary<ScenarioChange, IReadOnlyList<string>>();

    /// <summary>What was doubtful in it, a line each, for the run's summary.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The number of parts that its tiles were cut for, if they depend on it.</summary>
    public int? Parts { get; init; }

    /// <summary>Finding it may run the start of the model.</summary>
    public required Lazy<TrafficGraph> Traffic { get; init; }

    /// <summary>Null for a built-in model.</summary>
    internal Models.OwnModel? Own { get; init; }

    /// <summary>Null unless it came over the network.</summary>
    internal Models.UploadedCode? UploadedCode { get; init; }

    /// <summary>Ends the model's processes, and drops any code that was uploaded with it.</summary>
    internal void Release()
    {
        (Model as IDisposable)?.Dispose();
        UploadedCode?.Dispose();
    }
}
