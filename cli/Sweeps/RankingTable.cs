using Holdfast.Cli.Display;
using Holdfast.Results;
using Holdfast.Results.Comparisons;

namespace Holdfast.Cli.Sweeps;

/// <summary>The table and the verdict that a completed sweep ends with.</summary>
internal static class RankingTable
{
    public static void Show(Comparison comparison, Ranking ranking, string folder)
    {
        List<string[]> rows = [["Arm", comparison.By.Label, "95% interval", "From baseline", "95% interval", "Pairs"]];
        foreach (var arm in ranking.Arms.Select(ranked => ranked.Arm))
        {
            var difference = comparison.By.FromBaseline(arm);
            string[] paired =
                arm == comparison.Baseline ? ["baseline", "", ""] : [.. Spell(difference), $"{difference.Count:N0}"];
            rows.Add([comparison.Arms[arm].Name, .. Spell(comparison.By.MeanOf(arm)), .. paired]);
        }

        StandardOutput.WriteColumns(rows, hasFigures: true);
        Console.WriteLine();
        var closing = $"The comparison is in {Path.Combine(folder, ResultNames.Report)} and {ComparisonTable.Name}";
        foreach (var line in (string[])[ranking.Verdict.Text, .. ranking.Verdict.Notes, closing])
        {
            Console.WriteLine(Messages.Printable(line));
        }
    }

    private static string[] Spell(Estimate estimate) =>
    [
        estimate.Mean is { } mean ? ResultTable.Spell(mean) : "-",
        estimate is { Low: { } low, High: { } high } ? $"{ResultTable.Spell(low)} to {ResultTable.Spell(high)}" : "-",
    ];
}
