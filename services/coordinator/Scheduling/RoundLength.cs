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
}
