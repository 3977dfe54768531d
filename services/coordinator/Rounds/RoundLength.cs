namespace Holdfast.Coordinator.Rounds;

/// <summary>
/// Packs work into a round until the barrier's cost is lost in it, while a cancel still acts at once.
/// </summary>
public static class RoundLength
{
    public const double ShortestSeconds = 0.1;

    private const double BarrierShare = 0.01;

    /// <summary>Work can grow faster than it is measured, so a round is never much longer than the last.</summary>
    private const int GreatestGrowth = 4;

    /// <summary>
    /// Unless it would still take only half of the time aimed at, since each barrier costs a short run.
    /// </summary>
    private const int GreatestGrowthOfShort = 16;

    private const int MostSteps = 100_000_000;

    /// <summary>A checkpoint is taken only at a barrier, so rounds must be short beside max-lost.</summary>
    private const int FewestRoundsAtRisk = 10;

    /// <summary>A lost replica is noticed and replaced only at a barrier.</summary>
    private const double LongestVotedSeconds = 0.3;

    /// <summary>
    /// But each such round ends with a snapshot of every copy, which should take no more of it than this.
    /// </summary>
    private const double SnapshotShare = 0.04;

    /// <summary>How long the slowest shard took.</summary>
    public static double Measure(IReadOnlyList<ShardReported> reports) =>
        reports.Max(report => report.WorkSeconds + report.WaitSeconds);

    /// <summary>Bounds a round's seconds by what can happen only at a barrier.</summary>
    public static (double Least, double Most) Bound(RunPlan plan, IReadOnlyList<ShardReported> reports, double longest)
    {
        var most = plan.Checkpoints.MaxLostSeconds / FewestRoundsAtRisk;
        if (plan.Replication.Mode == ReplicationMode.None)
        {
            // CPU shares change only at a barrier.
            most = plan.Cpu.Policy > CpuPolicy.Fixed ? Math.Min(most, plan.Cpu.IntervalSeconds / 2) : most;
            return (0, Math.Min(most, longest));
        }

        var saving = Figure.Median(reports.Select(report => Figure.OrZero(report.Measure.SaveSeconds)));
        var least = plan.Replication.CountCopies() * saving / SnapshotShare;
        return (Math.Min(most, least), Math.Min(most, Math.Min(longest, LongestVotedSeconds)));
    }

    /// <summary>
    /// The shortest round, unless barriers are so slow that it would lose more than their share to them.
    /// </summary>
    public static double TargetSeconds(double barrierSeconds, double longestSeconds) =>
        Math.Max(ShortestSeconds, Math.Min(barrierSeconds / BarrierShare, longestSeconds));

    public static int NextSteps(int steps, double seconds, double targetSeconds = ShortestSeconds)
    {
        var room = targetSeconds / Math.Max(seconds, 1e-9);
        var fitting = steps * Math.Max(Math.Min(GreatestGrowth, room), Math.Min(GreatestGrowthOfShort, room / 2));
        return (int)Math.Clamp(fitting, 1, MostSteps);
    }
}
