namespace Holdfast.Sdk;

public static partial class PortableMath
{
    // Below this, the sine, the tangent and their inverses all round to the argument.
    private const double TinyAngle = 1.0 / (1 << 27);

    /// <summary>A Chebyshev fit, in x², of (sin x - x) / x³ up to π/4.</summary>
    private static ReadOnlySpan<double> SineSeries =>
    [
        -0.16666666666666666, 0.008333333333333331, -0.0001984126984126506, 2.755731921933466e-6,
        -2.505210623088241e-8, 1.6058531370931902e-10, -7.586682497157786e-13,
    ];

    /// <summary>A Chebyshev fit, in x², of (cos x - 1 + x²/2) / x⁴ up to π/4.</summary>
    private static ReadOnlySpan<double> CosineSeries =>
    [
        0.041666666666666664, -0.0013888888888887395, 2.480158729876295e-5, -2.755731727031051e-7,
        2.087614597263508e-9, -1.1382611119025631e-11,
    ];

    /// <summary>The sine of an angle in radians, of any size.</summary>
    public static double Sin(double x)
    {
        if (Math.Abs(x) < TinyAngle)
        {
            return x;
        }

        return double.IsFinite(x) ? Sine(QuarterTurns(x, out var rest), rest).Head : double.NaN;
    }

    /// <summary>The cosine of an angle in radians, of any size.</summary>
    public static double Cos(double x) =>
        double.IsFinite(x) ? Sine(QuarterTurns(x, out var rest) + 1, rest).Head : double.NaN;

    /// <summary>The tangent of an angle in radians, of any size.</summary>
    public static double Tan(double x)
    {
        if (!double.IsFinite(x))
        {
            return double.NaN;
        }

        var quarterTurns = QuarterTurns(x, out var rest);
        return Math.Abs(x) < TinyAngle ? x : (Sine(quarterTurns, rest) / Sine(quarterTurns + 1, rest)).Head;
    }

    private static DoubleDouble Sine(int quarterTurns, DoubleDouble rest)
    {
        var value = (quarterTurns & 1) == 0 ? SineNearZero(rest) : CosineNearZero(rest);
        return (quarterTurns & 2) == 0 ? value : -value;
    }

    private static DoubleDouble SineNearZero(DoubleDouble angle)
    {
        var (x, tail) = angle;
        var square = x * x;
        return DoubleDouble.Sum(x, x * square * Polynomial(square, SineSeries) + tail * (1 - 0.5 * square));
    }

    private static DoubleDouble CosineNearZero(DoubleDouble angle)
    {
        var (square, tail) = angle * angle;
        return DoubleDouble.Sum(1, -0.5 * square) + (square * square * Polynomial(square, CosineSeries) - 0.5 * tail);
    }
}
