namespace Holdfast.Coordinator.Scheduling;

/// <summary>Decides what each shard does in the next round, from what the shards reported in the last.</summary>
public sealed class RoundSchedule
{
    /// <summary>By shard.</summary>
    public required IReadOnlyList<string> Workers { get; init; }

    public required IterationDealer Iterations { get; init; }

    /// <summary>Null in an ensemble.</summary>
    public TiledRound? Cut { get; set; }

    public int Round { get; set; }

    public List<ShardReported> Reports { get; set; } = [];

    public long Steps { get; set; }

    public long Events { get; set; }

    public bool HasAllReports => Reports.Count == Workers.Count;

    public static RoundSchedule For(RunPlan plan, IReadOnlyList<string> workers)
    {
        var isTiled = Parallelism.CutsIterations(plan, workers.Count);
        var shards = Math.Min(workers.Count, isTiled ? plan.Tiles : plan.Iterations);
        return new RoundSchedule
        {
            Workers = [.. workers.Take(shards)],

            // Shards that share an iteration share one hand.
            Iterations = IterationDealer.For(plan, hands: isTiled ? 1 : shards),
            Cut = isTiled ? new TiledRound(Parallelism.ShardOfEachTile(plan, shards), Steps: 1) : null,
        };
    }

    public RoundOpened Open(Guid run)
    {
        Round++;
        Reports = [];
        Iterations.Deal();
        var orders = Workers.Select((worker, shard) => new ShardOrder(worker, HandOf(shard).Dealt));
        return new RoundOpened(run, Round, RoundLength.TargetSeconds, [.. orders], Cut);
    }

    public bool Awaits(ShardReported report) =>
        report.Round == Round && !Reports.Exists(earlier => earlier.Shard == report.Shard);

    public void Record(ShardReported report)
    {
        Reports.Add(report);
        Events += report.Events;
        if (Cut is null || report.Shard == 0)
        {
            Steps += report.Steps;
            Iterations.Settle(HandOf(report.Shard), report);
        }

        if (Cut is not null && HasAllReports)
        {
            var seconds = Reports.Max(each => each.WorkSeconds + each.WaitSeconds);
            Cut = Cut with { Steps = report.Finished > 0 ? 1 : RoundLength.NextSteps(report.Steps, seconds) };
        }
    }

    private Hand HandOf(int shard) => Iterations.Hands[Cut is null ? shard : 0];
}
