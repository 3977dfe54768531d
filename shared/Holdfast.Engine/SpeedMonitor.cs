namespace Holdfast.Engine;

/// <param name="ModelSeconds">The CPU time of all stretches.</param>
/// <param name="CleanSeconds">That of the ones that were neither undone nor a repeat.</param>
/// <param name="Advance">The simulated time that those covered.</param>
public readonly record struct SpeedSample(double ModelSeconds, double CleanSeconds, double Advance);

/// <summary>
/// The performance monitor of Li, Cai, Turner and others, algorithm 1, whose epochs are called stretches here. It times
/// them by the CPU clock, so that waiting, for other shards or for a share, is no part of them.
/// </summary>
/// <param name="readCpuSeconds">Of the thread that runs the shard.</param>
public sealed class SpeedMonitor(Func<double> readCpuSeconds)
{
    private readonly List<(double End, double Advance, double Seconds)> clean = [];
    private double begunAt;
    private double allSeconds;

    /// <summary>The furthest that the shard has been. Whatever it runs before that is a repeat.</summary>
    private double frontier;

    /// <summary>At a time up to which everything is committed, and beyond which nothing has been run.</summary>
    public void Restart(double time)
    {
        clean.Clear();
        frontier = time;
        allSeconds = 0;
    }

    public void Begin() => begunAt = readCpuSeconds();

    /// <param name="first">The time of the stretch's first event.</param>
    /// <param name="end">The time that it has reached.</param>
    public void End(double first, double end)
    {
        var seconds = readCpuSeconds() - begunAt;
        allSeconds += seconds;
        if (first >= frontier && double.IsFinite(end))
        {
            clean.Add((end, end - frontier, seconds));
        }

        frontier = Math.Max(frontier, end);
    }

    /// <summary>The stretches that went beyond this time were over-optimistic.</summary>
    public void RollBack(double time)
    {
        while (clean.Count > 0 && clean[^1].End > time)
        {
            clean.RemoveAt(clean.Count - 1);
        }
    }

    /// <summary>Since the last restart.</summary>
    public SpeedSample Read() => new(allSeconds, clean.Sum(each => each.Seconds), clean.Sum(each => each.Advance));
}
