using Holdfast.Results.Summaries;

namespace Holdfast.Results.Pages;

/// <summary>Makes <c>report.html</c>: the dashboard's view of a run, with code and data in one file.</summary>
public static class ReportPage
{
    private const int MostTimelineBytes = 32 << 20;

    /// <summary>In the order in which they must be loaded.</summary>
    private static readonly string[] Scripts =
    [
        "uPlot.iife.min.js", "elements.js", "refill.js", "tooltip.js", "charts.js", "summaries.js", "map.js",
        "pointer.js", "counts.js", "risks.js", "replay.js", "events.js", "timeline.js", "shares.js", "results.js",
        "findings.js",
        "run.js",
    ];
    private static readonly string[] Styles = ["uPlot.min.css", "pages.css"];

    public static string ViewScript => string.Join("\n;", Scripts.Select(ReadAsset));

    public static string ViewStyle => string.Join('\n', Styles.Select(ReadAsset));

    public static async Task<byte[]> Make(IRunStore store, RunSummary summary, RunSummaries summaries)
    {
        var timeline = await JsonLinesFile.ReadLines(store, ResultNames.Timeline, 0, MostTimelineBytes);
        var rounds = Encoding.UTF8.GetString(timeline.Span);
        var curves = summaries.HasBands ? "[]"u8.ToArray() : await Curves.Read(store, summary);
        var data = $$"""
            {"summary": {{Encoding.UTF8.GetString(SummaryJson.Write(summary))}},
            "curves": {{Encoding.UTF8.GetString(curves.Span)}},
            "pictures": {{Encoding.UTF8.GetString(summaries.Pictures.Span)}},
            "rounds": [{{rounds.TrimEnd().Replace('\n', ',')}}]}
            """;

        return new PageFrame("Report", ViewStyle, $"{ViewScript};showReport();", ResultNames.Summary).Around(data);
    }

    internal static string ReadAsset(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
