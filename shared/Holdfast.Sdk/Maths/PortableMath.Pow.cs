namespace Holdfast.Sdk;

public static partial class PortableMath
{
    /// <summary>A Chebyshev fit, in s², of (2·atanh(s) - 2s - 2s³/3) / s⁵.</summary>
    private static ReadOnlySpan<double> PreciseLogSeries =>
    [
        0.4, 0.28571428571429364, 0.22222222221655885, 0.18181818335392802,
        0.1538459496251843, 0.1333480469384731, 0.11706236339491206, 0.11723178623876518,
    ];

    /// <summary>x raised to the power y. If x is negative and finite, y must be whole, or the result is NaN.</summary>
    public static double Pow(double x, double y)
    {
        if (y == 0 || x == 1)
        {
            return 1;
        }

        if (double.IsNaN(x) || double.IsNaN(y) || (x < 0 && double.IsFinite(x) && Math.Floor(y) != y))
        {
            return double.NaN;
        }

        var size = PowOfSize(Math.Abs(x), y);
        return double.IsNegative(x) && double.IsOddInteger(y) ? -size : size;
    }

    private static double PowOfSize(double x, double y)
    {
        if (x == 1)
        {
            return 1;
        }

        // A power beyond 1e20 takes even the neighbours of 1 out of range.
        if (x == 0 || double.IsInfinity(x) || Math.Abs(y) > 1e20)
        {
            return (x > 1) == (y > 0) ? double.PositiveInfinity : 0;
        }

        var logarithm = PreciseLog(x) * y;
        return ExpOfAny(logarithm.Head, logarithm.Tail);
    }

    /// <summary>The logarithm to about 64 bits, since the exponential magnifies its error up to 745 times.</summary>
    private static DoubleDouble PreciseLog(double x)
    {
        var shift = x < SmallestNormal ? FractionBits : 0;
        var significand = Significand(x * PowerOfTwo(shift), out var exponent);
        double doublings = exponent - shift;

        var s = (significand - 1) / DoubleDouble.Sum(significand, 1);
        var square = s * s;
        var twoThirds = new DoubleDouble(0.6666666666666666, 3.700743415417188e-17);
        var series = twoThirds + square.Head * Polynomial(square.Head, PreciseLogSeries);
        return DoubleDouble.Sum(doublings * LogTwoHead, doublings * LogTwoTail) + s * (2 + square * series);
    }
}
