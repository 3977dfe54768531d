namespace Holdfast.Coordinator.Jobs;

/// <summary>How long jobs have lately taken. Each lease counts for as much as all before it.</summary>
public readonly record struct Pace(double Seconds, double Jobs)
{
    public double? SecondsOfAJob => Jobs > 0 ? Seconds / Jobs : null;

    /// <param name="memory">The weight that is left to the earlier leases, from 0 to 1.</param>
    public Pace With(double seconds, int jobs, double memory) =>
        new((memory * Seconds) + Figure.OrZero(seconds), (memory * Jobs) + jobs);
}

/// <summary>
/// Sizes a lease: about a second of the worker's time, and less toward the end so that all workers finish together.
/// That is guided self-scheduling, after Polychronopoulos and Kuck.
/// </summary>
public static class LeaseSize
{
    public const double TargetSeconds = 1;

    /// <summary>
    /// A lease that is suspected of killing workers is run job by job, which bounds how many it may have.
    /// </summary>
    public const int MostJobs = 4096;

    /// <summary>A shorter one would be mostly messages.</summary>
    private const double ShortestSeconds = 0.03;

    /// <summary>
    /// A few jobs say little of the next, so a lease is never much larger than what has been measured.
    /// </summary>
    private const int GreatestGrowth = 8;

    /// <param name="pace">The worker's own, or else the run's at the worker's speed.</param>
    /// <param name="left">The jobs that are in no lease.</param>
    /// <param name="workers">How many leases run at once.</param>
    public static int Choose(Pace pace, long left, int workers, double targetSeconds = TargetSeconds)
    {
        if (pace.SecondsOfAJob is not { } measured)
        {
            return 1;
        }

        var seconds = Math.Max(measured, 1e-9);
        var share = Math.Max(left / (2.0 * workers), ShortestSeconds / seconds);
        var size = Math.Min(Math.Min(targetSeconds / seconds, share), GreatestGrowth * pace.Jobs);
        return (int)Math.Clamp(size, 1, Math.Min(left, MostJobs));
    }
}
