using System.Globalization;

namespace Holdfast.Livestock.Input;

/// <summary>Numbers as files hold them, whatever the machine's language.</summary>
internal static class Numbers
{
    /// <summary>The finite number that the text spells, or null.</summary>
    public static double? Parse(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    /// <summary>The shortest text that reads back as exactly the same number.</summary>
    public static string Write(double value) => value.ToString(CultureInfo.InvariantCulture);
}
