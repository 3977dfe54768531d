using Holdfast.Coordinator.Advice;
using Holdfast.Coordinator.Replicas;
using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Coordinator.Rounds;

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

    /// <summary>The tiles' shards and the number of steps, for the next round.</summary>
    public required TiledRound Cut { get; set; }

    /// <summary>The round that is open, or has just closed. Before the first, an empty round 0.</summary>
    public RoundOpened Current { get; set; } = new(Guid.Empty, Epoch: 0, Round: 0, Guid.Empty, []);

    /// <inheritdoc cref="RoundOpened.KeepsPlacementOf"/>
    public bool KeepsPlacement { get; set; }

    /// <summary>Up to the last round that has closed.</summary>
    public long Steps { get; set; }

    public long StepsAtOpening { get; set; }

    public long Events { get; set; }

    public long Late { get; set; }

    public PendingAdvice Advice { get; set; } = new();

    /// <summary>For how many rounds in a row the run could have had more shards.</summary>
    public int RoundsWithUnusedWorkers { get; set; }

    public double TargetSeconds { get; set; } = RoundLength.ShortestSeconds;

    /// <summary>What the last few barriers cost. Their median is not swayed by one that had to compile code.</summary>
    public List<double> BarrierSeconds { get; set; } = [];

    public DateTimeOffset OpenedAt { get; set; }

    /// <summary>When the latest round closed. Null before the first has.</summary>
    public DateTimeOffset? ClosedAt { get; set; }

    /// <summary>Whether version 0.1.0 stored it for an ensemble, which had no tiles and now goes on as jobs.</summary>
    public bool IsOfOldEnsemble => Cut is null;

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

    /// <summary>Between rounds. The iteration that the shards are in is not yet among those saved.</summary>
    public RunPosition DescribePosition() =>
        new(IsTiled: true, Steps, Events, Iterations.Next, Iterations.ListUnfinished(), [.. Iterations.Paused])
        {
            Late = Late,
        };

    /// <param name="mostSteps">Zero for a round that only takes a checkpoint.</param>
    public RoundOpened PlanNext(Guid run, int epoch, Guid stamp, long mostSteps)
    {
        var dealt = mostSteps > 0 ? Iterations.Deal() : [];
        var isFirst = Current.Round == 0;
        var orders = Workers.Select(
            (worker, shard) => new ShardOrder(worker, dealt) { IsJoining = !isFirst && shard >= Current.Orders.Count });
        return new RoundOpened(run, epoch, Current.Round + 1, stamp, [.. orders])
        {
            Previous = isFirst ? null : Current.Stamp,
            Cut = Cut with { Steps = (int)Math.Min(Cut.Steps, mostSteps) },
            IsCheckpointOnly = mostSteps == 0,
            Saved = Iterations.Paused.FindAll(saved => dealt.Contains(saved.Iteration)),
        };
    }

    public void Open(RoundOpened round, DateTimeOffset now)
    {
        KeepsPlacement = round.KeepsPlacementOf(Current);
        Current = round;
        OpenedAt = now;
        StepsAtOpening = Steps;
    }

    /// <summary>Takes effect in the next round.</summary>
    public void Move(IReadOnlyList<int> shardOfTile, IReadOnlyList<string> joiners)
    {
        Cut = Cut with { ShardOfTile = shardOfTile, IsMove = true };
        Workers = [.. Workers, .. joiners];
        Advice.CountChange();
    }

    public void AddBackup(int shard, string worker)
    {
        var orders = Current.Orders.ToArray();
        orders[shard] = orders[shard] with { Backup = worker };
        Current = Current with { Orders = orders };
        KeepsPlacement = false;
    }

    /// <param name="reports">By shard.</param>
    /// <param name="bounds">Of the next round's length.</param>
    public void Close(IReadOnlyList<ShardReported> reports, DateTimeOffset now, (double Least, double Most) bounds)
    {
        ClosedAt = now;
        Steps += reports[0].Steps;
        Events += reports.Sum(report => report.Events);
        Late += reports.Sum(report => report.Late);
        Iterations.Record(reports[0]);
        if (reports.Any(report => report.IsFromBackup))
        {
            Workers = [.. Current.Orders.Zip(reports, (order, won) => won.IsFromBackup ? order.Backup! : order.Worker)];
            Advice.CountChange();
        }

        SizeNextRound(reports[0], RoundLength.Measure(reports), (now - OpenedAt).TotalSeconds, bounds);
    }

    private void SizeNextRound(ShardReported first, double seconds, double elapsed, (double Least, double Most) bounds)
    {
        BarrierSeconds = [.. BarrierSeconds.TakeLast(BarriersKept - 1), elapsed - seconds];
        if (BarrierSeconds.Count >= FewestBarriers)
        {
            var median = BarrierSeconds.Order().ElementAt((BarrierSeconds.Count - 1) / 2);
            TargetSeconds = RoundLength.TargetSeconds(median, bounds.Most);
        }

        TargetSeconds = Math.Max(TargetSeconds, bounds.Least);

        // A round that was cut short for a checkpoint says little about how long the next may be.
        var wasCutShort = first.Steps < Cut.Steps && seconds < TargetSeconds;
        var steps = wasCutShort ? Cut.Steps : RoundLength.NextSteps(first.Steps, seconds, TargetSeconds);
        Cut = Cut with { Steps = first.Finished > 0 ? 1 : steps, IsMove = false };
    }
}
