using System.Globalization;

namespace Holdfast.External;

/// <summary>A line from a child, read word by word.</summary>
internal sealed class Line
{
    private const int MostShown = 120;

    private readonly string text;
    private int next;

    public Line(string text)
    {
        this.text = text;
        Kind = Word();
    }

    public string Kind { get; }

    public bool IsOver => next >= text.Length;

    public string Word()
    {
        var start = Math.Min(next, text.Length);
        var end = text.IndexOf(' ', start) is >= 0 and var space ? space : text.Length;
        next = end + 1;
        return text[start..end];
    }

    public long Integer(long min = long.MinValue, long max = long.MaxValue)
    {
        var isNumber =
            long.TryParse(Word(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value);
        return !isNumber ? throw Rubbish("it lacks a whole number")
            : value < min || value > max ? throw Rubbish($"{value} is not from {min} to {max}")
            : value;
    }

    public string Rest() => IsOver ? "" : text[next..];

    public InvalidDataException Rubbish(string why) =>
        new($"printed '{(text.Length > MostShown ? $"{text[..MostShown]}..." : text)}', but {why}");

    public InvalidDataException Unexpected(string request) => Rubbish($"that is no answer to '{request}'");
}
