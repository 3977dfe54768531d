namespace Holdfast.Livestock.Input;

/// <summary>The forms in which names and keywords are compared and shown.</summary>
internal static class Names
{
    private const int LongestQuoted = 60;

    /// <summary>A type's or a zone's name, the same however its accents and spaces were typed.</summary>
    public static string Normalise(string name) => Accents.Compose(name.Trim().Replace('\u00a0', ' '));

    /// <summary>A keyword in lower case, without its spaces, hyphens and underscores.</summary>
    public static string Fold(string word) =>
        string.Concat(word.Where(letter => !char.IsWhiteSpace(letter) && letter is not ('-' or '_')))
            .ToLowerInvariant();

    /// <summary>Whether text can stand as a label in a table: short, and on one line.</summary>
    public static bool IsLabel(string text) =>
        text.Length is > 0 and <= Limits.LongestName && !text.AsSpan().ContainsAnyInRange('\0', '\u001f');

    /// <summary>Text from a file in quotes, cut short and made safe to print.</summary>
    public static string Quote(string text)
    {
        var shown = string.Concat(text.Take(LongestQuoted).Select(letter => char.IsControl(letter) ? '?' : letter));
        return text.Length > LongestQuoted ? $"'{shown}...'" : $"'{shown}'";
    }
}
