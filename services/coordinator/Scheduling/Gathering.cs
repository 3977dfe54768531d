namespace Holdfast.Coordinator.Scheduling;

/// <summary>
/// Decides when a run's steps are too short to pay for their exchanges, so that one worker would be faster than all,
/// and when that is no longer so. It changes only once staying has lost as much time as a change costs, and each change
/// doubles that threshold, so a wrong guess costs little.
/// </summary>
public sealed class Gathering
{
    /// <summary>Fewer could be one pause of one machine.</summary>
    private const int FewestLosingRounds = 3;

    /// <summary>How much slower than the alternative a round must be to count as a loss.</summary>
    private const double Margin = 1.1;

    /// <summary>A change takes a checkpoint, and loads it.</summary>
    private const double FixedCostSeconds = 0.02;
    private const double CostSecondsPerEntity = 2e-6;

    /// <summary>Of an optimistic shard's work on the events that stand. The rest keeps their history.</summary>
    private const double UsefulShareOfTimeWarp = 0.5;

    public int LosingRounds { get; set; }

    /// <summary>In those rounds.</summary>
    public double LostSeconds { get; set; }

    /// <summary>What a step took when the run was last spread out. Under Time Warp, what an event took.</summary>
    public double SpreadSeconds { get; set; }

    public int Changes { get; set; }

    /// <summary>
    /// Whether the scenario leaves the number of workers open. An approximate run's results depend on it, and the other
    /// settings name workers, count on them, or say when checkpoints are taken.
    /// </summary>
    public static bool IsAllowed(RunPlan plan) => plan is
    {
        IsApproximate: false,
        Checkpoints.Policy: CheckpointPolicy.Adaptive,
        Replication.Mode: ReplicationMode.None,
        Cpu.Policy: CpuPolicy.None,
        Speculation.Spares: 0,
        Faults: [],
    };

    /// <param name="reports">
    /// Of a round that only took steps: one if the run is gathered, and otherwise several.
    /// </param>
    /// <returns>Whether the run should gather, or if it has gathered, spread out again.</returns>
    public bool ShouldChange(RunPlan plan, IReadOnlyList<ShardReported> reports)
    {
        // The shard that started last has waited least for the round's other orders to arrive.
        var seconds = reports.Min(report => Figure.OrZero(report.WorkSeconds + report.WaitSeconds));
        var done = Math.Max(1, plan.IsOptimistic ? reports.Sum(report => report.Events) : reports[0].Steps);
        var otherwise = reports.Count == 1 ? done * SpreadSeconds : EstimateAlone(plan, reports);
        SpreadSeconds = reports.Count == 1 ? SpreadSeconds : seconds / done;

        var isLosing = seconds > Margin * otherwise;
        LosingRounds = isLosing ? LosingRounds + 1 : 0;
        LostSeconds = isLosing ? LostSeconds + seconds - otherwise : 0;
        var cost = Math.ScaleB(FixedCostSeconds + (plan.Entities * CostSecondsPerEntity), Changes);
        if (LosingRounds < FewestLosingRounds || LostSeconds < cost)
        {
            return false;
        }

        Changes++;
        LosingRounds = 0;
        LostSeconds = 0;
        return true;
    }

    /// <summary>One worker would do every shard's own work, and the work that they all repeat only once.</summary>
    private static double EstimateAlone(RunPlan plan, IReadOnlyList<ShardReported> reports)
    {
        var own = reports.Sum(report => Figure.OrZero(report.Measure.OwnSeconds) * UsefulShareOf(report));
        return own + reports.Max(report => Figure.OrZero(report.Measure.RepeatedSeconds));

        double UsefulShareOf(ShardReported report) => plan.IsOptimistic
            ? UsefulShareOfTimeWarp * report.Events / Math.Max(1, report.Events + report.Undone)
            : 1;
    }
}
