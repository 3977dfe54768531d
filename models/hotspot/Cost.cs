using System.Diagnostics;

namespace Holdfast.Hotspot;

internal enum CostKind
{
    Spin,
    Sleep,
}

/// <summary>Uses up the time that a tile's work stands for. Nothing that it measures reaches the results.</summary>
internal sealed class Cost(CostKind kind)
{
    /// <summary>A longer gap between two looks at the clock means that the thread was off its core.</summary>
    private const double LongestGapMilliseconds = 0.1;

    /// <summary>A process that was frozen in its sleep must not get the following steps for nothing.</summary>
    private const double MostCarriedMilliseconds = 50;

    private double owedMilliseconds;

#pragma warning disable RS0030 // The one clock in any model: it decides how long a step takes, never what it gives.
    private static double NowMilliseconds => Stopwatch.GetTimestamp() * (1000.0 / Stopwatch.Frequency);
#pragma warning restore RS0030

    public void Pay(double milliseconds)
    {
        owedMilliseconds += milliseconds;
        if (owedMilliseconds > 0)
        {
            var paid = kind == CostKind.Spin ? Spin(owedMilliseconds) : Sleep(owedMilliseconds);
            owedMilliseconds = Math.Max(owedMilliseconds - paid, -MostCarriedMilliseconds);
        }
    }

    /// <summary>Counts only time spent on a core, so that it takes longer where cores are shared or capped.</summary>
    private static double Spin(double milliseconds)
    {
        var used = 0.0;
        var before = NowMilliseconds;
        while (used < milliseconds)
        {
            var now = NowMilliseconds;
            used += now - before < LongestGapMilliseconds ? now - before : 0;
            before = now;
        }

        return used;
    }

    private static double Sleep(double milliseconds)
    {
        var before = NowMilliseconds;
        Thread.Sleep((int)Math.Ceiling(milliseconds));
        return NowMilliseconds - before;
    }
}
