using Holdfast.Coordinator.Advice;
using Holdfast.Coordinator.Replicas;
using MassTransit;

namespace Holdfast.Coordinator.Scheduling;

/// <summary>One epoch's rounds: what each shard does in the next, from what the shards reported in the last.</summary>
public sealed class RoundSchedule
{
    private const int FewestBarriers = 3;
    private const int BarriersKept = 7;

    /// <summary>By shard.</summary>
    public required IReadOnlyList<string> Workers { get; set; }

    /// <summary>Null unless the run is replicated. <see cref="Workers"/> then names the oldest copies.</summary>
    public ReplicaSet? Replicas { get; set; }

    public required IterationDealer Iterations { get; init; }

    public required TiledRound Cut { get; set; }

    /// <summary>The round that is open, or has just closed.</summary>
    public RoundOpened? Current { get; set; }

    public List<ShardReported> Reports { get; set; } = [];

    public long Steps { get; set; }

    public long StepsAtOpening { get; set; }

    public long Events { get; set; }

    public long Late { get; set; }

    public PendingAdvice Advice { get; set; } = new();

    public double TargetSeconds { get; set; } = RoundLength.ShortestSeconds;

    /// <summary>What the last few barriers cost. Their median is not swayed by one that had to compile code.</summary>
    public List<double> BarrierSeconds { get; set; } = [];

    public DateTimeOffset OpenedAt { get; set; }

    /// <summary>When the latest round closed. Null before the first has.</summary>
    public DateTimeOffset? ClosedAt { get; set; }

    /// <summary>Whether version 0.1.0 stored it for an ensemble, which had no tiles.</summary>
    public bool IsOfOldEnsemble => Cut is null;

    public bool HasAllReports => Reports.Count == Workers.Count;

    /// <summary>The steps without those of a round that is still open.</summary>
    public long ClosedSteps => HasAllReports ? Steps : StepsAtOpening;

    /// <summary>How long the slowest shard took, once all have reported.</summary>
    public double LastSeconds => Reports.Count == 0 ? 0 : Reports.Max(each => each.WorkSeconds + each.WaitSeconds);

    public static RoundSchedule For(RunPlan plan, IReadOnlyList<string> workers, RunPosition position)
    {
        var shards = Math.Min(workers.Count, plan.Tiles);

        // A set-up gets a round of its own, so that it is not taken for the cost of a step.
        var firstSteps = plan.HasSetUp && position.Saved.Count == 0 ? 0 : 1;
        return new RoundSchedule
        {
            Workers = [.. workers.Take(shards)],
            Iterations = IterationDealer.For(plan, position),
            Cut = new TiledRound(Parallelism.ShardOfEachTile(plan, shards), firstSteps),
            Steps = position.Steps,
            Events = position.Events,
            Late = position.Late,
        };
    }

    /// <summary>Between rounds. The iterations that the shards are in are not yet among those saved.</summary>
    public RunPosition DescribePosition() =>
        new(IsTiled: true, Steps, Events, Iterations.Next, Iterations.ListUnfinished(), [.. Iterations.Paused])
        {
            Late = Late,
        };

    /// <param name="mostSteps">Zero for a rest.</param>
    public RoundOpened Open(Guid run, int epoch, long mostSteps = long.MaxValue)
    {
        Reports = [];
        StepsAtOpening = Steps;
        if (mostSteps > 0)
        {
            Iterations.Deal();
        }

        var dealt = Iterations.Hand.Dealt;
        var orders = Workers
            .Select((worker, shard) => new ShardOrder(worker, dealt) { IsJoining = shard >= Current?.Orders.Count })
            .ToList();
        return Current = new RoundOpened(run, epoch, (Current?.Round ?? 0) + 1, NewId.NextGuid(), orders)
        {
            Previous = Current?.Stamp,
            Cut = Cut with { Steps = (int)Math.Min(Cut.Steps, mostSteps) },
            IsCheckpointOnly = mostSteps == 0,
            Saved = Iterations.Paused.FindAll(saved => dealt.Contains(saved.Iteration)),
        };
    }

    /// <summary>Takes effect in the next round.</summary>
    public void Move(IReadOnlyList<int> shardOfTile, IReadOnlyList<string> joiners)
    {
        Cut = Cut with { ShardOfTile = shardOfTile, IsMove = true };
        Workers = [.. Workers, .. joiners];
        Advice.CountChange();
    }

    public bool Awaits(ShardReported report) =>
        report.Stamp == Current?.Stamp
        && Replicas is null
        && (!report.IsFromBackup || Current.Orders[report.Shard].Backup is not null)
        && !Reports.Exists(earlier => earlier.Shard == report.Shard);

    public void Record(ShardReported report)
    {
        Reports.Add(report);
        Events += report.Events;
        Late += report.Late;
        if (report.IsFromBackup)
        {
            var winner = Current!.Orders[report.Shard].Backup!;
            Workers = [.. Workers.Select((worker, shard) => shard == report.Shard ? winner : worker)];
            Advice.CountChange();
        }

        if (report.Shard == 0)
        {
            Steps += report.Steps;
            Iterations.Settle(report);
        }
    }

    /// <summary>Sizes the next round, once all have reported.</summary>
    public void Close(DateTimeOffset now, double longestSeconds, double shortestSeconds = 0)
    {
        ClosedAt = now;
        BarrierSeconds = [.. BarrierSeconds.TakeLast(BarriersKept - 1), (now - OpenedAt).TotalSeconds - LastSeconds];
        if (BarrierSeconds.Count >= FewestBarriers)
        {
            var median = BarrierSeconds.Order().ElementAt((BarrierSeconds.Count - 1) / 2);
            TargetSeconds = RoundLength.TargetSeconds(median, longestSeconds);
        }

        TargetSeconds = Math.Max(TargetSeconds, shortestSeconds);

        // A round that was cut short for a checkpoint says little about how long the next may be.
        var report = Reports[0];
        var wasCutShort = report.Steps < Cut.Steps && LastSeconds < TargetSeconds;
        var steps = wasCutShort ? Cut.Steps : RoundLength.NextSteps(report.Steps, LastSeconds, TargetSeconds);
        Cut = Cut with { Steps = report.Finished > 0 ? 1 : steps, IsMove = false };
    }
}
