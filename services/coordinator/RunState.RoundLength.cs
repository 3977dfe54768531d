namespace Holdfast.Coordinator;

/// <summary>Bounds the length of a round by what can happen only at a barrier.</summary>
public sealed partial class RunState
{
    /// <summary>A checkpoint is taken only at a barrier, so rounds must be short beside max-lost.</summary>
    private const int FewestRoundsAtRisk = 10;

    /// <summary>Copies are mended only at a barrier, and a lost one is missed only there.</summary>
    private const double LongestVotedRoundSeconds = 0.3;

    /// <summary>But every round ends with a snapshot of each copy, which should take no more of it than this.</summary>
    private const double SnapshotShare = 0.04;

    private (double Least, double Most) BoundRoundSeconds()
    {
        var most = Plan!.Checkpoints.MaxLostSeconds / FewestRoundsAtRisk;
        if (Rounds!.Replicas is null)
        {
            // Shares change only at a barrier.
            most = Plan.Cpu.Policy > CpuPolicy.Fixed ? Math.Min(most, Plan.Cpu.IntervalSeconds / 2) : most;
            return (0, Math.Min(most, LongestRoundSeconds));
        }

        var saving = Figure.Median(Rounds.Reports.Select(report => Figure.OrZero(report.Measure.SaveSeconds)));
        var least = Replication.CountCopies() * saving / SnapshotShare;
        return (Math.Min(most, least), Math.Min(most, Math.Min(LongestRoundSeconds, LongestVotedRoundSeconds)));
    }
}
