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

    public static byte[] Make(
        Comparison comparison,
        string title,
        long seed,
        bool isGreatestBest,
        IReadOnlyList<RankedGroup>? groups = null)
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
            Groups = groups ?? [],
            Arms = comparison.Arms.Select(arm => new { arm.Name, arm.Folder, arm.Changes }),
            Outcomes = comparison.Outcomes.Where(outcome => outcome.IsRanked).Select(outcome => new
            {
                outcome.Name,
                outcome.Label,
                outcome.Pairs,
                Censored = arms.Select(outcome.CensoredShareOf),
                Means = arms.Select(outcome.MeanOf),
                Differences = arms.Select(outcome.FromBaseline),
                Gains = arms.Select(outcome.PairingGainOf),
                Least = Ranking.Of(comparison, outcome, isGreatestBest: false),
                Greatest = Ranking.Of(comparison, outcome, isGreatestBest: true),
            }),
        };

        var style = ReportPage.ReadAsset("pages.css") + ReportPage.ReadAsset("comparison.css");
        string[] scripts = ["elements.js", "refill.js", "tooltip.js", "findings.js", "comparison.js"];
        var script = $"{string.Join(';', scripts.Select(ReportPage.ReadAsset))};showSweep();";
        return new PageFrame("Sweep", style, script, "comparison.csv").Around(JsonSerializer.Serialize(data, Options));
    }
}
