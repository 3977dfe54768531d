namespace Holdfast.Coordinator.Scheduling;

/// <summary>
/// Packs work into a round until the barrier's cost is lost in it, while a cancel still acts at once.
/// </summary>
public static class RoundLength
{
    public const double ShortestSeconds = 0.1;

    private const double BarrierShare = 0.01;

    /// <summary>Work can grow faster than it is measured, so a round is never much longer than the last.</summary>
    private const int GreatestGrowth = 4;

    private const int MostSteps = 100_000_000;
    private const int FewestIterations = 8;
    private const int MostIterations = 4096;

    /// <summary>
    /// The shortest round, unless barriers are so slow that it would lose more than their share to them.
    /// </summary>
    public static double TargetSeconds(double barrierSeconds, double longestSeconds) =>
        Math.Max(ShortestSeconds, Math.Min(barrierSeconds / BarrierShare, longestSeconds));

    public static int NextSteps(int steps, double seconds, double targetSeconds = ShortestSeconds)
    {
        var fitting = steps * Math.Min(GreatestGrowth, targetSeconds / Math.Max(seconds, 1e-9));
        return (int)Math.Clamp(fitting, 1, MostSteps);
    }

    /// <summary>As many as fit, by a forecast that may be nonsense.</summary>
    public static int StepsThatFit(double targetSeconds, double stepSeconds) =>
        stepSeconds > 0 ? (int)Math.Clamp(targetSeconds / stepSeconds, 1, MostSteps) : 1;

    /// <summary>More iterations than a shard is likely to begin. It hands back the rest when the time is up.</summary>
    public static int NextIterations(int begun) => Math.Clamp(begun * GreatestGrowth, FewestIterations, MostIterations);
}
