using System.Globalization;

namespace Holdfast.Contracts;

/// <summary>Reads a length of time, as scenarios, options and variables all write it: 500ms, 30s, 1.5h, 2y.</summary>
public static class TimeText
{
    public const decimal Day = 86_400;
    public const decimal Year = 365 * Day;

    private const decimal LargestCount = 1e18m;

    private static readonly (string Suffix, decimal Seconds)[] Units =
        [("ms", 0.001m), ("s", 1), ("m", 60), ("h", 3600), ("d", Day), ("w", 7 * Day), ("y", Year)];

    /// <returns>Null unless it is a number above zero and a unit.</returns>
    public static decimal? ReadSeconds(string text)
    {
        var (suffix, unit) = Array.Find(Units, unit => text.EndsWith(unit.Suffix, StringComparison.Ordinal));
        return suffix is not null
            && decimal.TryParse(text[..^suffix.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out var count)
            && count is > 0 and <= LargestCount
                ? count * unit
                : null;
    }
}
