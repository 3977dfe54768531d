namespace Holdfast.Livestock.Input.Files;

/// <summary>A file's text, which refuses an endless line or tag before a parser fills the memory with it.</summary>
internal sealed class BoundedText(SourceFile file) : TextReader
{
    private readonly StreamReader text = file.OpenText();
    private readonly string breaks = file.Kind == FileKind.Xml ? "<" : "\r\n";
    private long line = 1;
    private int sinceBreak;

    public override int Peek() => text.Peek();

    public override int Read()
    {
        Span<char> one = stackalloc char[1];
        return Read(one) == 0 ? -1 : one[0];
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        // No more is read at once than a line may hold, so only one that began earlier can be too long.
        var read = buffer[..text.Read(buffer[..Math.Min(buffer.Length, Limits.LongestLine)])];
        var first = read.IndexOfAny(breaks);
        if (sinceBreak + (first < 0 ? read.Length : first) > Limits.LongestLine)
        {
            var what = file.Kind == FileKind.Xml ? "tag or value" : "line";
            throw new LimitException(
                Place.Line(file.Path, line),
                $"A {what} is longer than the limit of {Limits.LongestLine:N0} characters.",
                "Check that this is the right file, and export it again.");
        }

        sinceBreak = first < 0 ? sinceBreak + read.Length : read.Length - read.LastIndexOfAny(breaks) - 1;
        line += read.Count('\n');
        return read.Length;
    }

    protected override void Dispose(bool disposing)
    {
        text.Dispose();
        base.Dispose(disposing);
    }
}
