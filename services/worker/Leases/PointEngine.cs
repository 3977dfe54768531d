using Holdfast.Engine;
using Holdfast.Engine.Partitioning;
using Holdfast.Results.Parts;
using Holdfast.Results.Studies;
using Holdfast.Scenarios;
using Holdfast.Scenarios.Studies;
using Holdfast.Worker.Studies;

namespace Holdfast.Worker.Leases;

/// <summary>What a worker needs of a point to run its iterations.</summary>
/// <param name="Width">That of its first table, as the run began with it.</param>
internal sealed record PointInputs(LoadedScenario Scenario, RowWidth Width)
{
    /// <summary>Null unless the run is a study.</summary>
    public StudyPoints? Study { get; } = Scenario.Plan.Study is null ? null : new(Scenario);
}

/// <summary>
/// A worker's engine for one point, which it keeps from lease to lease, and the rows that come from it.
/// </summary>
internal class PointEngine
{
    private readonly Func<long> readClock;

    /// <summary>Null while it runs the scenario's own model.</summary>
    private LoadedPoint? point;

    public PointEngine(PointInputs inputs, bool mayBeForged, TimeProvider clock)
    {
        var nanosecondsPerTick = 1e9 / clock.TimestampFrequency;
        readClock = () => (long)(clock.GetTimestamp() * nanosecondsPerTick);
        Scenario = inputs.Scenario;
        Rows = new LeaseRows(Scenario.Tables, inputs.Width, mayBeForged);
        Shard = Create();
    }

    public LoadedScenario Scenario { get; }

    public Shard Shard { get; private set; }

    public LeaseRows Rows { get; }

    /// <summary>For a calibration, the generation that the present lease belongs to.</summary>
    public BatchPoints? Batch { get; set; }

    /// <summary>What the rows of the present job have as their <c>Run</c>.</summary>
    protected int Job { get; set; }

    public static PointEngine For(PointInputs inputs, bool mayBeForged, TimeProvider clock) => inputs switch
    {
        { Study: not null } => new StudyEngine(inputs, mayBeForged, clock),
        { Scenario.Plan.DrawsPoints: true } => new PosteriorEngine(inputs, mayBeForged, clock),
        _ => new PointEngine(inputs, mayBeForged, clock),
    };

    /// <summary>Makes <see cref="Shard"/> ready to start the job, or to load it.</summary>
    /// <returns>The job's iteration, or null if the job has ended without one.</returns>
    /// <exception cref="PointRefusedException">The job fails.</exception>
    public virtual int? Select(int job) => Job = job;

    /// <param name="isLast">Whether the iteration has ended.</param>
    public virtual void TakeRows(bool isLast)
    {
        var written = Scenario.WrittenTables;
        for (var table = 0; table < written.Count; table++)
        {
            Rows.Add(Job, table, Shard.Rows[written[table]], isLast);
        }

        Shard.Rows.Clear();
    }

    /// <summary>Ends a job that the run goes on past.</summary>
    public virtual void FailJob(ModelFault fault) => Rows.FailJob(fault);

    public virtual byte[] SaveRows() => Rows.Save();

    /// <param name="isUnderWay">Whether the job had begun. It has then been selected already.</param>
    public virtual void LoadRows(byte[] saved, int job, bool isUnderWay) => Rows.Load(saved, job);

    /// <returns>Null unless the profiler should hear what the last lease's jobs took.</returns>
    public virtual JobsTimed? TakeTimings(Guid run) => null;

    /// <summary>After the model has thrown, which may have left anything behind.</summary>
    public void Replace()
    {
        Shard.Release();
        Shard = Create();
    }

    public void Release()
    {
        Shard.Release();
        (point?.Model as IDisposable)?.Dispose();
    }

    protected void Use(LoadedPoint next)
    {
        Release();
        point = next;
        Shard = Create();
    }

    private Shard Create()
    {
        var model = point?.Model ?? Scenario.Model;
        return Shard.Create(model, point?.Settings ?? Scenario.Settings, ShardLayout.Whole(model), readClock);
    }
}
