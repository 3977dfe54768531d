using System.Globalization;
using System.Text.RegularExpressions;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>Counts and angles as people and spreadsheets write them, in any country.</summary>
internal static partial class CellNumbers
{
    private const char TypesetMinus = '\u2212';

    /// <summary>An angle has no thousands, so a comma in it can only be a decimal comma.</summary>
    /// <param name="hemispheres">The letters for the positive side and the negative one, such as "NS".</param>
    public static double? Degrees(string text, string hemispheres)
    {
        if (Numbers.Parse(text) is { } plain)
        {
            return plain;
        }

        var side = text.Length == 0 ? -1 : hemispheres.IndexOf(char.ToUpperInvariant(text[^1]));
        var number = (side < 0 ? text : text[..^1]).TrimEnd(' ', '°');
        var degrees = Numbers.Parse(number.Replace(',', '.').Replace(TypesetMinus, '-'));

        // A sign and a hemisphere together may say the same, or cancel out.
        return side < 0 ? degrees : degrees < 0 ? null : side == 0 ? degrees : -degrees;
    }

    /// <summary>
    /// "2.000" and "2,000" are two in one country and two thousand in the next. The mark parts thousands if the
    /// coordinates use the other one for decimals.
    /// </summary>
    /// <param name="decimalMark">That of the coordinates, or null if they have shown none.</param>
    public static bool IsAmbiguous(string text, char? decimalMark) =>
        OneGroup().IsMatch(text) && (decimalMark is null || text[^4] == decimalMark);

    /// <summary>The number, or null if the text is none or is ambiguous.</summary>
    public static double? Count(string text, char? decimalMark)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var plain))
        {
            return plain;
        }

        if (IsAmbiguous(text, decimalMark))
        {
            return null;
        }

        var ungrouped = Grouped().Match(text) is { Success: true } match
            ? text.Replace(match.Groups["mark"].Value, "", StringComparison.Ordinal)
            : text;
        return Numbers.Parse(ungrouped.Replace(',', '.').Replace(TypesetMinus, '-'));
    }

    [GeneratedRegex("^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}(?<mark>[.,'’\s])[0-9]{3}(\k<mark>[0-9]{3})*((?!\k<mark>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
