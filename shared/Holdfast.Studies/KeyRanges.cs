using System.Globalization;

namespace Holdfast.Studies;

/// <summary>
/// Every method works in the unit cube, where the ranges are uniform. This turns a coordinate into a key's value.
/// </summary>
public static class KeyRanges
{
    /// <param name="unit">From 0 to 1.</param>
    /// <returns>For a choice, its index.</returns>
    public static double ValueAt(this KeyRange range, double unit)
    {
        var value = range.Kind switch
        {
            RangeKind.Uniform => range.Low + (unit * (range.High - range.Low)),
            RangeKind.LogUniform => range.Low * PortableMath.Pow(range.High / range.Low, unit),
            _ => range.Low + Math.Floor(unit * (range.High - range.Low + 1)),
        };
        return Math.Clamp(value, range.Low, range.High);
    }

    /// <summary>The value as a scenario has it.</summary>
    public static string TextAt(this KeyRange range, double unit) => range.Kind switch
    {
        RangeKind.Choice => range.Choices[(int)range.ValueAt(unit)],
        RangeKind.Integers => range.ValueAt(unit).ToString("F0", CultureInfo.InvariantCulture),
        _ => range.ValueAt(unit).ToString("R", CultureInfo.InvariantCulture),
    };

    public static string[] TextsAt(this IReadOnlyList<KeyRange> ranges, double[] point) =>
        [.. ranges.Zip(point, TextAt)];
}
