using System.Text.RegularExpressions;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>Latitudes and longitudes as people write them: -7.25, 7,25° W, W 7 15.0 or 7°15'00"W.</summary>
internal static partial class CellAngles
{
    private const string Number = "[0-9]+([.,][0-9]+)?";

    /// <summary>Degrees north or east, or null if the text is no such angle.</summary>
    /// <param name="sign">The side that the column's heading gives. A cell's own letter outranks it.</param>
    public static double? Degrees(string text, UnitField field, double sign = 1)
    {
        if (Numbers.Parse(text) is { } plain)
        {
            return Turn(plain, sign);
        }

        var (number, side) = SplitSide(text, field == UnitField.Latitude ? "NS" : "EW");
        if ((CellNumbers.Decimal(number.TrimEnd(' ', '°', 'º')) ?? Sexagesimal(number)) is not { } degrees)
        {
            return null;
        }

        // A sign and a hemisphere together may say the same, or cancel out.
        return side is null ? Turn(degrees, sign) : degrees < 0 ? null : degrees * side;
    }

    /// <summary>Subtracts, as multiplying would make a negative zero.</summary>
    private static double Turn(double degrees, double sign) => sign < 0 ? 0 - degrees : degrees;

    /// <param name="letters">Those of the positive side and the negative one.</param>
    private static (string Number, int? Side) SplitSide(string text, string letters)
    {
        int? SideOf(char letter) => letters.IndexOf(char.ToUpperInvariant(letter)) switch
        {
            0 => 1,
            1 => -1,
            _ => null,
        };

        if (text.Length == 0)
        {
            return (text, null);
        }

        if (SideOf(text[0]) is { } leading)
        {
            return (text[1..].Trim(), leading);
        }

        // In 40d30m36s the last letter is the seconds, and not the south.
        var endsInSeconds = text is [.., >= '0' and <= '9', 's'] && text.Contains('m');
        return !endsInSeconds && SideOf(text[^1]) is { } trailing ? (text[..^1].Trim(), trailing) : (text, null);
    }

    private static double? Sexagesimal(string text)
    {
        if (Parts().Match(text) is not { Success: true } match)
        {
            return null;
        }

        double Part(string name) => CellNumbers.Decimal(match.Groups[name].Value) ?? 0;

        var minutes = Part("minutes");
        var seconds = Part("seconds");
        if (minutes >= 60 || seconds >= 60 || (match.Groups["seconds"].Success && !double.IsInteger(minutes)))
        {
            return null;
        }

        var degrees = ((Part("degrees") * 3600) + (minutes * 60) + seconds) / 3600;
        return match.Groups["minus"].Success ? 0 - degrees : degrees;
    }

    [GeneratedRegex(
        @"^((?<minus>[-\u2212])|\+)?(?<degrees>[0-9]{1,3})(\s*[°º˚d:]\s*|\s+)"
        + $@"(?<minutes>{Number})(\s*['′’m]|(\s*['′’m:]\s*|\s+)(?<seconds>{Number})\s*([""″”s]|['′’][ '′’])?)?$")]
    private static partial Regex Parts();
}
