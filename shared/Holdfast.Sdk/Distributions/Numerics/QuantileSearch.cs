namespace Holdfast.Sdk;

/// <summary>Finds a quantile from the tails, in a bounded number of steps.</summary>
internal static class QuantileSearch
{
    private const long LargestCount = 1L << 53;

    /// <summary>The quantile of a distribution that runs from 0 to <paramref name="max"/>.</summary>
    public static double Continuous(double probability, double max, Func<double, Tails> tailsAt)
    {
        if (probability is 0 or 1)
        {
            return probability == 0 ? 0 : max;
        }

        // Positive doubles are ordered as their bits are, so 63 halvings reach the last digit at any scale.
        var bits = Bisect(
            0,
            BitConverter.DoubleToInt64Bits(max),
            middle => tailsAt(BitConverter.Int64BitsToDouble(middle)).Reaches(probability));
        return BitConverter.Int64BitsToDouble(bits);
    }

    /// <summary>The smallest count that reaches the probability. A good guess only makes it faster.</summary>
    public static long Discrete(double probability, double guess, Func<double, Tails> tailsAt)
    {
        bool Reaches(long count) => count >= 0 && tailsAt(count).Reaches(probability, Tails.Slack);

        var high = (long)Math.Clamp(guess, 0, LargestCount);
        var low = high - 1;
        for (var stride = 1L; high < LargestCount && !Reaches(high); stride *= 2)
        {
            low = high;
            high += stride;
        }

        for (var stride = 1L; Reaches(low); stride *= 2)
        {
            high = low;
            low -= stride;
        }

        return Bisect(low, high, Reaches);
    }

    private static long Bisect(long tooLow, long enough, Func<long, bool> isEnough)
    {
        while (enough - tooLow > 1)
        {
            var middle = tooLow + (enough - tooLow) / 2;
            if (isEnough(middle))
            {
                enough = middle;
            }
            else
            {
                tooLow = middle;
            }
        }

        return enough;
    }
}
