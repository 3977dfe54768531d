namespace Holdfast.Livestock.Draws;

/// <summary>A stream of draws, real or fixed. Pass it by <c>ref</c>: a copy repeats the original's draws.</summary>
/// <param name="fixedUniform">NaN for real draws.</param>
internal struct Chance(RandomStream stream, double fixedUniform)
{
    /// <summary>Longer than any run, and short enough that the periods of a course add up within an int.</summary>
    public const int LongestPeriod = 100_000_000;

    /// <summary>
    /// With fixed draws, a count whose cumulative probability falls this far short is taken, as in ADSM.
    /// </summary>
    private const double CountAllowance = 0.00001;

    private const double LargestInvertedMean = 30;

    private RandomStream stream = stream;

    private readonly bool IsFixed => !double.IsNaN(fixedUniform);

    private readonly double FixedForCounts => Math.Max(0, fixedUniform - CountAllowance);

    /// <summary>Rounds halves away from zero, and takes a negative number as 0.</summary>
    public static int WholeDays(double days) =>
        (int)Math.Clamp(Math.Round(days, MidpointRounding.AwayFromZero), 0, LongestPeriod);

    public double Uniform() => IsFixed ? fixedUniform : stream.NextUniform();

    public bool Happens(double probability) => Uniform() < probability;

    /// <summary>One of so many things, all equally likely.</summary>
    public int Pick(int count) => (int)(Uniform() * count);

    public double Value(Distribution distribution) => IsFixed
        ? distribution.Quantile(distribution.IsDiscrete ? FixedForCounts : fixedUniform)
        : distribution.Sample(ref stream);

    public int Days(Distribution distribution) =>
        WholeDays(distribution is FixedValue constant ? constant.Value : Value(distribution));

    /// <param name="chanceOfNone">The exponential of minus the mean, which the caller works out once.</param>
    public int Count(double mean, double chanceOfNone)
    {
        if (IsFixed || mean > LargestInvertedMean)
        {
            return IsFixed ? Poisson.Quantile(mean, FixedForCounts) : Poisson.Sample(mean, ref stream);
        }

        var uniform = stream.NextOpenUniform();
        return uniform <= chanceOfNone ? 0 : uniform <= chanceOfNone * (1 + mean) ? 1 : Poisson.Quantile(mean, uniform);
    }

    /// <summary>An exponential draw of mean 1. It is never fixed.</summary>
    public double Hazard() => stream.NextExponential();

    /// <summary>Bits that put things which tie in a random order. They are never fixed.</summary>
    public uint TieBreak() => (uint)(stream.NextBits() >> 32);

    public void Shuffle<T>(List<T> items)
    {
        for (var last = items.Count - 1; last > 0; last--)
        {
            var other = stream.NextIndex(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
