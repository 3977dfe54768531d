namespace Holdfast.Sdk;

/// <summary>The values from a minimum to a maximum.</summary>
internal readonly record struct Extent(double Min, double Max)
{
    public double Width => Max - Min;

    /// <summary>
    /// The middle. One that is a whole number or a half but for the rounding of decimals, as that of -0.4 and 1.4 is,
    /// is made exact, because a median just below a half would round to the wrong day.
    /// </summary>
    public double Middle
    {
        get
        {
            var middle = (Min + Max) / 2;
            var nearestHalf = Math.Floor(Min + Max + 0.5) / 2;
            var isInside = nearestHalf > Min && nearestHalf < Max;
            return isInside && Math.Abs(nearestHalf - middle) <= RoundingError ? nearestHalf : middle;
        }
    }

    private double RoundingError => 3e-16 * Math.Max(Math.Abs(Min), Math.Abs(Max));

    public static Extent Checked(double min, double max)
    {
        var isOrdered = Require.Number(min, "minimum") <= Require.Number(max, "maximum");
        Require.That(isOrdered, "The minimum must not be above the maximum.");
        return new Extent(min, max);
    }

    /// <summary>The value a fraction of the way along. It is exact at both ends and in the middle.</summary>
    public double At(double fraction) => fraction switch
    {
        < 0.5 => Math.Min(Min + fraction * Width, Middle),
        > 0.5 => Math.Max(Max - (1 - fraction) * Width, Middle),
        _ => Middle,
    };

    /// <summary>Whether a value is the middle but for the rounding of decimals, as 2.5 is of 1.1 and 3.9.</summary>
    public bool IsCentredOn(double value) => Math.Abs(value - Middle) <= RoundingError;
}
