using System.Text;
using Holdfast.Results.Summaries;

namespace Holdfast.Results.Pages;

/// <summary>Makes <c>report.html</c>: the dashboard's view of a run, with code and data in one file.</summary>
public static class ReportPage
{
    private const int MostTimelineBytes = 32 << 20;

    /// <summary>In the order in which they must be loaded.</summary>
    private static readonly string[] Scripts =
    [
        "uPlot.iife.min.js", "elements.js", "charts.js", "summaries.js", "map.js", "risks.js", "replay.js",
        "timeline.js", "shares.js", "run.js",
    ];
    private static readonly string[] Styles = ["uPlot.min.css", "pages.css"];

    public static string ViewScript => string.Join("\n;", Scripts.Select(ReadAsset));

    public static string ViewStyle => string.Join('\n', Styles.Select(ReadAsset));

    public static async Task<byte[]> Make(IRunStore store, RunSummary summary, RunSummaries summaries)
    {
        var timeline = await Journal.ReadLines(store, ResultNames.Timeline, 0, MostTimelineBytes);
        var rounds = Encoding.UTF8.GetString(timeline.Span);
        var curves = summaries.HasBands ? "[]"u8.ToArray() : await Curves.Read(store, summary);
        var data = $$"""
            {"summary": {{Encoding.UTF8.GetString(SummaryJson.Write(summary))}},
            "curves": {{Encoding.UTF8.GetString(curves.Span)}},
            "pictures": {{Encoding.UTF8.GetString(summaries.Pictures.Span)}},
            "rounds": [{{rounds.TrimEnd().Replace('\n', ',')}}]}
            """;

        // Users' text reaches the page only as JSON, in which nothing can then close the element.
        return Encoding.UTF8.GetBytes($"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
            <title>Holdfast report</title>
            <link rel="icon" href="data:,">
            <style>{ViewStyle}</style>
            <header class="bar"><strong>Holdfast</strong><span>Report</span></header>
            <main></main>
            <noscript>This report draws itself with JavaScript. The same figures are in summary.json.</noscript>
            <script type="application/json" id="data">{data.Replace("<", "\\u003C", StringComparison.Ordinal)}</script>
            <script>{ViewScript};showReport();</script>
            </html>

            """);
    }

    internal static string ReadAsset(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
