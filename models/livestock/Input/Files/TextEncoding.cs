using System.Text;

namespace Holdfast.Livestock.Input.Files;

/// <summary>Finds the encoding of every text file that the model reads.</summary>
internal static class TextEncoding
{
    private const int WesternWindows = 1252;

    /// <summary>The encoding shown by a byte order mark, or by the zero in a first character of two bytes.</summary>
    public static Encoding? Marked(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    public static Encoding Detect(byte[] head, Stream whole, Place place, Problems problems)
    {
        if ((Marked(head) ?? Declared(head)) is { } known)
        {
            return known;
        }

        if (IsUtf8(whole))
        {
            return Encoding.UTF8;
        }

        problems.Warn(
            place,
            "The file is not UTF-8, so it is read as Windows-1252.",
            "If names or ids look wrong, save it as UTF-8.");
        return CodePagesEncodingProvider.Instance.GetEncoding(WesternWindows)!;
    }

    /// <summary>
    /// The code page in an XML declaration. A claim to be Unicode is not trusted, as editors leave it behind when
    /// they save in something else.
    /// </summary>
    private static Encoding? Declared(ReadOnlySpan<byte> head)
    {
        var end = head.IndexOf("?>"u8);
        if (end < 0 || !head.TrimStart(" \t\r\n"u8).StartsWith("<?xml"u8))
        {
            return null;
        }

        var parts = Encoding.Latin1.GetString(head[..end]).Split('"', '\'');
        var key = Array.FindIndex(parts, part => part.Contains("encoding", StringComparison.Ordinal));
        if (key < 0 || key + 1 == parts.Length)
        {
            return null;
        }

        var name = parts[key + 1];
        return Names.Fold(name) is "iso88591" or "latin1"
            ? Encoding.Latin1
            : CodePagesEncodingProvider.Instance.GetEncoding(name);
    }

    private static bool IsUtf8(Stream whole)
    {
        whole.Position = 0;
        var strict = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);
        using var reader = new StreamReader(whole, strict, detectEncodingFromByteOrderMarks: false, leaveOpen: true);
        Span<char> discarded = stackalloc char[1024];
        try
        {
            while (reader.Read(discarded) > 0)
            {
                // Only the decoder's verdict matters.
            }

            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}
