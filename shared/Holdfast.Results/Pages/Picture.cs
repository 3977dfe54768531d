namespace Holdfast.Results.Pages;

internal enum PictureKind
{
    Band,
    Bars,
    Figures,
    Map,

    /// <summary>Why a table has no summary.</summary>
    Warning,
    Findings,
}

/// <summary>A piece of the JSON from which the pages draw, as one summary job makes it.</summary>
/// <param name="Text">On one line.</param>
internal sealed record Picture(PictureKind Kind, string Text)
{
    /// <summary>Whether it is shown before the others of its kind.</summary>
    public bool IsLeading { get; init; }

    public static Picture Warning(string text) => new(PictureKind.Warning, text.ReplaceLineEndings(" "));

    /// <summary>A line for each: a digit for its kind, one for whether it leads, and its text.</summary>
    public static byte[] Write(IEnumerable<Picture> pictures) => Encoding.UTF8.GetBytes(
        string.Concat(pictures.Select(each => $"{(int)each.Kind}{(each.IsLeading ? 1 : 0)}{each.Text}\n")));

    public static List<Picture> Read(ReadOnlySpan<byte> lines) =>
    [
        .. from line in Encoding.UTF8.GetString(lines).Split('\n', StringSplitOptions.RemoveEmptyEntries)
           select new Picture((PictureKind)(line[0] - '0'), line[2..]) { IsLeading = line[1] == '1' },
    ];
}
