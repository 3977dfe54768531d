using System.Text.Json.Serialization;

namespace Holdfast.Results.Studies;

/// <summary>What an analysis shows a person. The terminal prints its text, and the pages also draw its plots.</summary>
public sealed class Findings
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public List<string> Notes { get; init; } = [];

    public List<string> Warnings { get; init; } = [];

    public List<FindingsTable> Tables { get; init; } = [];

    public List<Plot> Plots { get; init; } = [];

    public static Findings Read(ReadOnlySpan<byte> json) => JsonSerializer.Deserialize<Findings>(json, Options)!;

    /// <param name="parts">The JSON of each.</param>
    public static Findings Join(IEnumerable<string> parts)
    {
        var all = parts.Select(json => JsonSerializer.Deserialize<Findings>(json, Options)!).ToList();
        return new Findings
        {
            Notes = [.. all.SelectMany(each => each.Notes)],
            Warnings = [.. all.SelectMany(each => each.Warnings)],
            Tables = [.. all.SelectMany(each => each.Tables)],
            Plots = [.. all.SelectMany(each => each.Plots)],
        };
    }

    /// <summary>Four significant digits, or all of the whole part if that has more.</summary>
    public static string Format(double figure) => FormattableString.Invariant(figure switch
    {
        double.NaN => $"-",
        >= 999.95 or <= -999.95 => $"{figure:N0}",
        _ => (FormattableString)$"{figure:G4}",
    });

    public string ToJson() => JsonSerializer.Serialize(this, Options);
}

/// <param name="Rows">All cells but the first of each are figures.</param>
public sealed record FindingsTable(string Title, string[] Headings, List<string[]> Rows);

/// <param name="Across">The title of the horizontal axis.</param>
/// <param name="Up">That of the vertical one.</param>
public sealed record Plot(string Title, string Across, string Up, List<Series> Series)
{
    /// <summary>The names of the rows, if the vertical axis has rows numbered from 0 at the top.</summary>
    public IReadOnlyList<string>? Rows { get; init; }

    public bool IsLogarithmic { get; init; }
}

/// <param name="Kind">How it is drawn, which says what its points hold.</param>
public sealed record Series(SeriesKind Kind, string Label, List<double[]> Points)
{
    /// <summary>One for each point, written beside it.</summary>
    public IReadOnlyList<string>? Names { get; init; }
}

[JsonConverter(typeof(JsonStringEnumConverter<SeriesKind>))]
public enum SeriesKind
{
    /// <summary>x and y.</summary>
    Dots,

    /// <summary>x and y.</summary>
    Line,

    /// <summary>x, the low y and the high y.</summary>
    Band,

    /// <summary>The low x, the high x and the height.</summary>
    Bars,

    /// <summary>x, y, the low x and the high x, and optionally the low y and the high y.</summary>
    Intervals,
}
