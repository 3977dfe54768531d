using MathNet.Numerics.Statistics;

namespace Holdfast.Studies.Stopping;

/// <summary>Runs iterations until the 95% interval of a mean is narrow enough.</summary>
public static class PrecisionRule
{
    /// <summary>With fewer, a skewed outcome often looks more precise than it is.</summary>
    private const int FirstLook = 50;

    /// <param name="values">Those of the iterations that have one.</param>
    /// <param name="done">How many iterations have run.</param>
    /// <returns>How many there should be before the next look. It is <paramref name="done"/> to stop.</returns>
    public static int ChooseTotal(IReadOnlyCollection<double> values, int done, double share, int most)
    {
        if (done == 0)
        {
            return Math.Min(FirstLook, most);
        }

        // The estimate is rough, so the run at most doubles before it looks again.
        var needed = EstimateNeeded(values, done, share);
        return needed <= done ? done : (int)Math.Min(Math.Clamp(needed, done * 1.05, done * 2.0) + 0.999, most);
    }

    /// <returns>Infinite while the mean is 0, since any interval is then too wide.</returns>
    public static double EstimateNeeded(IReadOnlyCollection<double> values, int done, double share)
    {
        if (values.Count < 2 || values.Mean() == 0)
        {
            return double.PositiveInfinity;
        }

        var halfWidth = Critical.OfStudent(values.Count - 1) * values.StandardDeviation() / Math.Sqrt(values.Count);
        var excess = halfWidth / (share * Math.Abs(values.Mean()));
        return done * excess * excess;
    }
}
