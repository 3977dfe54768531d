namespace Holdfast.Sdk;

public static partial class PortableMath
{
    /// <summary>The head and the tail of the arctangent of each eighth from 0 to 1.</summary>
    private static ReadOnlySpan<double> AnglesOfEighths =>
    [
        0.0, 0.0, 0.12435499454676144, -3.1253241424539383e-18,
        0.24497866312686414, 1.0698755618734451e-17, 0.35877067027057225, -2.4623815582638635e-17,
        0.4636476090008061, 2.2698777452961687e-17, 0.5585993153435624, -5.4556305485916264e-18,
        0.6435011087932844, 1.5834785051444286e-17, 0.7188299996216245, -2.1478388444456983e-17,
        0.7853981633974483, 3.061616997868383e-17,
    ];

    /// <summary>Taylor's series, in x², of (atan x - x) / x³.</summary>
    private static ReadOnlySpan<double> ArctangentSeries => [-1.0 / 3, 1.0 / 5, -1.0 / 7, 1.0 / 9, -1.0 / 11, 1.0 / 13];

    /// <summary>The angle from -π/2 to π/2 whose sine is x.</summary>
    public static double Asin(double x) =>
        Math.Abs(x) <= 1 ? Math.CopySign(Angle(Math.Abs(x), OtherLeg(x), isLeft: false), x) : double.NaN;

    /// <summary>The angle from 0 to π whose cosine is x.</summary>
    public static double Acos(double x) =>
        Math.Abs(x) <= 1 ? Angle(OtherLeg(x), Math.Abs(x), isLeft: x < 0) : double.NaN;

    /// <summary>The angle from -π/2 to π/2 whose tangent is x.</summary>
    public static double Atan(double x) => Atan2(x, 1);

    /// <summary>The angle from -π to π between the positive x axis and the point (x, y).</summary>
    public static double Atan2(double y, double x)
    {
        if (double.IsNaN(x) || double.IsNaN(y))
        {
            return double.NaN;
        }

        var rise = Math.Abs(y);
        var run = Math.Abs(x);
        if (rise == run)
        {
            // Two zeros or two infinities have no ratio, but IEEE 754 gives them an angle.
            rise = rise == 0 ? 0 : 1;
            run = 1;
        }

        return Math.CopySign(Angle(rise, run, double.IsNegative(x)), y);
    }

    private static DoubleDouble OtherLeg(double leg) => (DoubleDouble.Sum(1, -leg) * DoubleDouble.Sum(1, leg)).Sqrt();

    private static double Angle(DoubleDouble rise, DoubleDouble run, bool isLeft)
    {
        var angle = rise.Head <= run.Head ? ShallowAngle(rise, run) : HalfPi - ShallowAngle(run, rise);
        return isLeft ? (HalfPi + HalfPi - angle).Head : angle.Head;
    }

    /// <summary>The arctangent of a slope from 0 to 1: that of the nearest eighth, plus a small turn.</summary>
    private static DoubleDouble ShallowAngle(DoubleDouble rise, DoubleDouble run)
    {
        var roughSlope = rise.Head / run.Head;
        if (roughSlope < TinyAngle * TinyAngle)
        {
            return roughSlope;
        }

        if (run.Head is < 1e-200 or > 1e200)
        {
            // The exact products below would leave the range of a double.
            var scale = PowerOfTwo(run.Head > 1 ? -600 : 600);
            rise = rise.Head * scale;
            run = run.Head * scale;
        }

        var eighths = (int)(8 * roughSlope + 0.5);
        var nearest = eighths * 0.125;
        var turn = (rise - run * nearest) / (run + rise * nearest);
        var square = turn.Head * turn.Head;
        var higherTerms = turn.Head * square * Polynomial(square, ArctangentSeries);
        return new DoubleDouble(AnglesOfEighths[2 * eighths], AnglesOfEighths[2 * eighths + 1]) + turn + higherTerms;
    }
}
