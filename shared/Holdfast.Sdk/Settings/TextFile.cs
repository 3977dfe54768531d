using System.Text;
using System.Text.Unicode;

namespace Holdfast.Sdk;

/// <summary>Reads a scenario, or a file that it names, as text.</summary>
internal static class TextFile
{
    private const int WesternWindows = 1252;

    /// <returns>Null if an error was reported.</returns>
    public static string? Read(string path, long mostBytes, Problems problems)
    {
        if (!File.Exists(path))
        {
            problems.Error(new Place(path), "There is no such file.", "Check the path.");
            return null;
        }

        try
        {
            if (new FileInfo(path).Length <= mostBytes)
            {
                return Decode(File.ReadAllBytes(path), new Place(path), problems);
            }

            problems.Error(new Place(path), $"This file may be at most {mostBytes >> 20} MB.", "Check the path.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            problems.Error(new Place(path), $"This file cannot be read: {error.Message}", "Check its permissions.");
        }

        return null;
    }

    private static string? Decode(byte[] bytes, Place place, Problems problems)
    {
        var encoding = bytes switch
        {
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => null,
        };
        using var reader = new StreamReader(
            new MemoryStream(bytes),
            encoding ?? CodePagesEncodingProvider.Instance.GetEncoding(WesternWindows)!);
        var text = reader.ReadToEnd();
        if (text.AsSpan().ContainsAnyInRange('\0', '\b'))
        {
            problems.Error(place, "This file is not UTF-8 text.", "Save it as UTF-8.");
            return null;
        }

        if (encoding is null)
        {
            problems.Warn(
                place,
                "The file is not UTF-8, so it is read as Windows-1252.",
                "If names look wrong, save it as UTF-8.");
        }

        return text;
    }
}
