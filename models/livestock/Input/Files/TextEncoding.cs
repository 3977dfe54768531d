using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Holdfast.Livestock.Input.Files;

/// <summary>Finds the encoding of every text file that the model reads.</summary>
internal static class TextEncoding
{
    private const string Cure = "If names or ids look wrong, save it as UTF-8.";

    private static readonly Encoding WesternWindows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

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
        var marked = Marked(head);
        if (marked is not (null or UTF8Encoding))
        {
            return marked;
        }

        // Text in a code page is hardly ever valid UTF-8 by chance, so the bytes outrank a declaration.
        if (IsUtf8(whole))
        {
            return Encoding.UTF8;
        }

        if (marked is not null)
        {
            problems.Warn(place, "The file starts as UTF-8, but some of it is not, and is read as '\uFFFD'.", Cure);
            return marked;
        }

        if (Declared(head) is { } declared)
        {
            return declared;
        }

        problems.Warn(place, "The file is not UTF-8, so it is read as Windows-1252.", Cure);
        return WesternWindows;
    }

    /// <summary>
    /// The code page in an XML declaration. A claim to be Unicode is not trusted, as editors leave it behind when
    /// they save in something else. Windows-1252 has letters where Latin-1 has unused controls, and goes by its name.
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
            ? WesternWindows
            : CodePagesEncodingProvider.Instance.GetEncoding(name);
    }

    private static bool IsUtf8(Stream whole)
    {
        whole.Position = 0;
        var bytes = new byte[1 << 16];
        var discarded = new char[bytes.Length];
        var kept = 0;
        while (whole.Read(bytes.AsSpan(kept)) is > 0 and var count)
        {
            var block = bytes.AsSpan(0, kept + count);
            var status = Utf8.ToUtf16(
                block, discarded, out var used, out _, replaceInvalidSequences: false, isFinalBlock: false);
            if (status == OperationStatus.InvalidData)
            {
                return false;
            }

            // A character may straddle two blocks.
            block[used..].CopyTo(bytes);
            kept = block.Length - used;
        }

        return kept == 0;
    }
}
