using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

public static partial class PortableMath
{
    private const long SmallestNormalBits = 0x0010000000000000;
    private const long InfinityBits = 0x7FF0000000000000;
    private const long RootHalfBits = 0x3FE6A09E667F3BCD;

    /// <summary>The natural logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log(double x)
    {
        var bits = BitConverter.DoubleToInt64Bits(x);
        var isPositiveNormal = (ulong)(bits - SmallestNormalBits) < InfinityBits - SmallestNormalBits;
        return isPositiveNormal ? LogOfNormal(x, 0) : LogOfUnusual(x);
    }

    /// <summary>The natural logarithm of 1 + x, which stays accurate when x is tiny.</summary>
    public static double LogOnePlus(double x)
    {
        var sum = DoubleDouble.Sum(1, x);
        if (sum.Head == 1)
        {
            return x;
        }

        return x is > -1 and < 1e300 ? Log(sum.Head) + sum.Tail / sum.Head : Log(sum.Head);
    }

    /// <summary>The logarithm of x·2^shift. It has no table and no branch, so vector lanes can match it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LogOfNormal(double x, int shift)
    {
        var excess = Significand(x, out var exponent) - 1;
        double doublings = exponent + shift;

        // With s = excess / (2 + excess), log(1 + excess) = 2·atanh(s) = 2s + s·series, and 2s = excess - s·excess.
        // The series is a Chebyshev fit in s², summed in pairs so that the multiplications overlap.
        var s = excess / (2 + excess);
        var square = s * s;
        var fourth = square * square;
        var first = 0.666666666666667 + 0.39999999999899444 * square;
        var second = 0.2857142862600327 + 0.22222211130259878 * square;
        var third = 0.18182889455674947 + 0.15331710618210773 * square + 0.14616585424888623 * fourth;
        var series = square * (first + fourth * second + fourth * fourth * third);
        var correction = s * (excess - series) - doublings * LogTwoTail;

        // The first sum is exact whenever its terms come near to cancelling.
        return doublings * LogTwoHead + excess - correction;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double LogOfUnusual(double x) => x switch
    {
        0 => double.NegativeInfinity,
        double.PositiveInfinity => x,
        > 0 => LogOfNormal(x * PowerOfTwo(FractionBits), -FractionBits),
        _ => double.NaN,
    };

    /// <summary>Splits a positive normal number into a power of two and a factor between √½ and √2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Significand(double x, out long exponent)
    {
        var bits = BitConverter.DoubleToInt64Bits(x);
        exponent = (bits - RootHalfBits) >> FractionBits;
        return BitConverter.Int64BitsToDouble(bits - (exponent << FractionBits));
    }
}
