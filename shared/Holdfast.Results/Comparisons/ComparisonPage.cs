using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Holdfast.Results.Pages;

namespace Holdfast.Results.Comparisons;

/// <summary>Makes a sweep's <c>report.html</c>, with code and data in one file.</summary>
public static class ComparisonPage
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter<Standing>(JsonNamingPolicy.CamelCase) },
    };

    public static byte[] Make(Comparison comparison, string title, long seed, bool isGreatestBest)
    {
        var arms = Enumerable.Range(0, comparison.Arms.Count);
        var data = new
        {
            title,

            // JavaScript would round a large one.
            Seed = $"{seed}",
            comparison.Iterations,
            comparison.Baseline,
            By = comparison.By.Name,
            Best = isGreatestBest ? "greatest" : "least",
            Arms = comparison.Arms.Select(arm => new { arm.Name, arm.Folder, arm.Changes }),
            Outcomes = comparison.Outcomes.Where(outcome => outcome.IsRanked).Select(outcome => new
            {
                outcome.Name,
                outcome.Label,
                Means = arms.Select(outcome.MeanOf),
                Differences = arms.Select(outcome.FromBaseline),
                Least = Ranking.Of(comparison, outcome, isGreatestBest: false),
                Greatest = Ranking.Of(comparison, outcome, isGreatestBest: true),
            }),
        };

        // Users' text reaches the page only as JSON, whose encoder escapes all that could close the element.
        return Encoding.UTF8.GetBytes($"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
            <title>Holdfast sweep</title>
            <link rel="icon" href="data:,">
            <style>{ReportPage.ReadAsset("pages.css")}{ReportPage.ReadAsset("comparison.css")}</style>
            <header class="bar"><strong>Holdfast</strong><span>Sweep</span></header>
            <main></main>
            <noscript>This report draws itself with JavaScript. The same figures are in comparison.csv.</noscript>
            <script type="application/json" id="data">{JsonSerializer.Serialize(data, Options)}</script>
            <script>{ReportPage.ReadAsset("elements.js")};{ReportPage.ReadAsset("comparison.js")};showSweep();</script>
            </html>

            """);
    }
}
