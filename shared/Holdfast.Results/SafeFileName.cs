using System.Globalization;

namespace Holdfast.Results;

public static class SafeFileName
{
    public const int Longest = 100;

    /// <summary>Windows forbids the first nine, and uses the last in the names of devices and system files.</summary>
    public const string Forbidden = """<>:"/\|?*$""";

    /// <summary>The limit of most file systems.</summary>
    private const int MostBytes = 255;

    /// <summary>Whether a name from the other end of a connection is safe as a file's name in any folder.</summary>
    public static bool Is(string name) =>
        name.Length is > 0 and <= Longest
        && Encoding.UTF8.GetByteCount(name) <= MostBytes
        && name[0] is not ('.' or ' ' or '-')
        && name[^1] is not ('.' or ' ')
        && !name.Any(Forbidden.Contains)
        && name.EnumerateRunes().All(IsPrintable);

    private static bool IsPrintable(Rune character) =>
        character != Rune.ReplacementChar
        && Rune.GetUnicodeCategory(character) is not (UnicodeCategory.Control or UnicodeCategory.Format
            or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator
            or UnicodeCategory.PrivateUse or UnicodeCategory.OtherNotAssigned);
}
