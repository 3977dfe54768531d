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

    /// <summary>Null unless each job has a point of its own, as in a study.</summary>
    public Studies.PointLoader? Points { get; init; }

    /// <summary>The folder of an upload's files, if its points may have to read them.</summary>
    internal ScratchFolder? UploadedFiles { get; init; }

    /// <summary>Null for a built-in model.</summary>
    internal Models.OwnModel? Own { get; init; }

    /// <summary>Null unless it came over the network.</summary>
    internal Models.UploadedCode? UploadedCode { get; init; }

    /// <summary>Tables that this run does not write count too: a stale one would pass for its own.</summary>
    public IReadOnlyList<string> ListResultFiles()
    {
        var written = Tables.Select(table => table.Name);
        var all = Plan.Study is null ? Model.Tables.Select(table => table.Name).Union(written) : written;
        return ResultNames.OfTablesAndSummaries([.. all]);
    }

    public LoadedScenario WithFirstTables(int count) =>
        this with { Tables = [.. Tables.Take(count)], WrittenTables = [.. WrittenTables.Take(count)] };

    /// <summary>Ends the model's processes, and drops any code that was uploaded with it.</summary>
    internal void Release()
    {
        (Model as IDisposable)?.Dispose();
        UploadedCode?.Dispose();
        UploadedFiles?.Dispose();
    }
}
