using System.Diagnostics.Metrics;

namespace Holdfast.Hosting;

/// <summary>Every metric. No label names a run, a worker or a model, so the number of series is fixed.</summary>
public sealed class RunMetrics
{
    public const string MeterName = "Holdfast";

    private readonly Counter<long> runs;
    private readonly Counter<long> incidents;
    private readonly Counter<long> events;
    private readonly Counter<double> shardTime;
    private readonly Counter<long> batchBytes;
    private readonly Counter<long> parcels;
    private readonly Counter<long> parcelBytes;
    private readonly Histogram<double> roundTime;
    private readonly Histogram<double> saveTime;
    private readonly Histogram<double> rollbackTime;
    private readonly Gauge<int> workers;
    private readonly Gauge<double> waitingWork;

    private RunMetrics(Meter meter)
    {
        var buckets = new InstrumentAdvice<double>
        {
            HistogramBucketBoundaries = [0.001, 0.005, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 15, 60, 300],
        };
        Histogram<double> Times(string name, string about) => meter.CreateHistogram(name, "s", about, null, buckets);

        runs = meter.CreateCounter<long>("holdfast.runs", "{run}", "Runs that stopped, by status");
        incidents = meter.CreateCounter<long>("holdfast.incidents", "{incident}", "Incidents in runs, by kind");
        events = meter.CreateCounter<long>("holdfast.events", "{event}", "Events that copies kept or undid");
        shardTime = meter.CreateCounter<double>("holdfast.shard.time", "s", "Time that copies worked or waited");
        batchBytes = meter.CreateCounter<long>("holdfast.batch.size", "By", "Batches that copies were sent");
        parcels = meter.CreateCounter<long>("holdfast.parcels", "{parcel}", "Parcels from other processes");
        parcelBytes = meter.CreateCounter<long>("holdfast.parcel.size", "By", "Their size, uncompressed");
        roundTime = Times("holdfast.round.duration", "From a round's opening to its last report");
        saveTime = Times("holdfast.save.duration", "Saving one shard's part of a checkpoint");
        rollbackTime = Times("holdfast.rollback.duration", "From a known loss to the end of the next round");
        workers = meter.CreateGauge<int>("holdfast.workers", "{worker}", "Workers that are alive");
        waitingWork =
            meter.CreateGauge<double>("holdfast.work.waiting", "s", "One worker's time for the jobs not dealt");
    }

    /// <summary>Null unless metrics are exported.</summary>
    public static RunMetrics? Active { get; private set; }

    public void CountStop(RunStatus status) => runs.Add(1, Label("status", status.ToString().ToLowerInvariant()));

    /// <summary>A count of 0 makes the series, without which Prometheus would miss its first rise.</summary>
    public void CountIncidents(RunCounts before, RunCounts after)
    {
        void Count(string kind, long rise) => incidents.Add(Math.Max(0, rise), Label("kind", kind));
        Count("checkpoint", after.Checkpoints - before.Checkpoints);
        Count("rollback", after.Recoveries - before.Recoveries);
        Count("moved_tile", after.Migrations - before.Migrations);
        Count("backup", after.Speculations - before.Speculations);
        Count("outvoted", after.Outvoted - before.Outvoted);
    }

    public void CountWork(ShardReported report)
    {
        events.Add(Math.Max(0, report.Events), Label("fate", "kept"));
        events.Add(report.Undone, Label("fate", "undone"));
        shardTime.Add(report.WorkSeconds, Label("state", "working"));
        shardTime.Add(Math.Max(0, report.WaitSeconds), Label("state", "waiting"));
        batchBytes.Add(report.Traffic);
    }

    public void CountLease(LeaseReported last)
    {
        events.Add(Math.Max(0, last.Work.Events), Label("fate", "kept"));
        shardTime.Add(last.Seconds, Label("state", "working"));
    }

    public void CountWaitingWork(double seconds) => waitingWork.Record(seconds);

    public void CountParcel(int bytes)
    {
        parcels.Add(1);
        parcelBytes.Add(bytes);
    }

    public void CountRound(double seconds) => roundTime.Record(seconds);

    public void CountSave(double seconds) => saveTime.Record(seconds);

    public void CountRollback(double seconds) => rollbackTime.Record(seconds);

    public void CountWorkers(int alive) => workers.Record(alive);

    internal static void TurnOn() => Active ??= new RunMetrics(new Meter(MeterName));

    private static KeyValuePair<string, object?> Label(string name, string value) => new(name, value);
}
