using Holdfast.Engine;
using Holdfast.Engine.Partitioning;
using Holdfast.Results.Parts;
using Holdfast.Scenarios;

namespace Holdfast.Worker.Leases;

/// <summary>What a worker needs of a point to run its iterations.</summary>
/// <param name="Width">That of its first table, as the run began with it.</param>
internal sealed record PointInputs(LoadedScenario Scenario, RowWidth Width);

/// <summary>
/// A worker's engine for one point, which it keeps from lease to lease, and the rows that come from it.
/// </summary>
internal sealed class PointEngine
{
    private readonly PointInputs inputs;
    private readonly Func<long> readClock;

    public PointEngine(PointInputs inputs, bool mayBeForged, TimeProvider clock)
    {
        var nanosecondsPerTick = 1e9 / clock.TimestampFrequency;
        this.inputs = inputs;
        readClock = () => (long)(clock.GetTimestamp() * nanosecondsPerTick);
        Rows = new LeaseRows(inputs.Scenario.Tables, inputs.Width, mayBeForged);
        Shard = Create();
    }

    public LoadedScenario Scenario => inputs.Scenario;

    public Shard Shard { get; private set; }

    public LeaseRows Rows { get; }

    /// <param name="isLast">Whether the iteration has ended.</param>
    public void TakeRows(bool isLast)
    {
        var written = Scenario.WrittenTables;
        for (var table = 0; table < written.Count; table++)
        {
            Rows.Add(Shard.Iteration, table, Shard.Rows[written[table]], isLast);
        }

        Shard.Rows.Clear();
    }

    /// <summary>After the model has thrown, which may have left anything behind.</summary>
    public void Replace()
    {
        Shard.Release();
        Shard = Create();
    }

    private Shard Create() =>
        Shard.Create(Scenario.Model, Scenario.Settings, ShardLayout.Whole(Scenario.Model), readClock);
}
