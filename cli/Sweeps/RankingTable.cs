using Holdfast.Cli.Display;
using Holdfast.Results.Comparisons;
using Holdfast.Results.Sweeps;

namespace Holdfast.Cli.Sweeps;

/// <summary>The table and the verdict that a completed sweep ends with.</summary>
internal static class RankingTable
{
    public static void Show(SweepComparison sweep, string folder)
    {
        var (_, comparison, ranking) = sweep;
        var outcome = comparison.By;
        var isAnyCensored = ranking.Arms.Any(ranked => outcome.CountCensored(ranked.Arm) > 0);
        string[] IfCensored(string cell) => isAnyCensored ? [cell] : [];
        var label = sweep.Record.Percentile is null ? outcome.Label : $"Mean of {outcome.Label}";
        string[] headings = [label, "95% interval", .. IfCensored("Censored"), "From baseline", "95% interval"];
        List<string[]> rows = [["Arm", .. headings, "Pairs"]];
        foreach (var arm in ranking.Arms.Select(ranked => ranked.Arm))
        {
            var difference = outcome.FromBaseline(arm);
            var censored = IfCensored($"{ResultTable.Format(100 * outcome.CensoredShareOf(arm))}%");
            string[] paired =
                arm == comparison.Baseline ? ["baseline", "", ""] : [.. Format(difference), $"{difference.Count:N0}"];
            rows.Add([comparison.Arms[arm].Name, .. Format(outcome.MeanOf(arm)), .. censored, .. paired]);
        }

        StandardOutput.WriteColumns(rows, hasFigures: true);
        Console.WriteLine();
        if (sweep.Record.Percentile is not null)
        {
            ShowChances(comparison, ranking, "Arm");
        }

        foreach (var (name, own) in sweep.Groups)
        {
            ShowChances(comparison, own, $"Where {name}");
            Console.WriteLine($"{Messages.Printable(own.Verdict.Text)}\n");
        }

        if (sweep.Groups.Any())
        {
            Console.WriteLine("Over all arms, whatever their circumstance:");
        }

        var closing = $"The comparison is in {Path.Combine(folder, ResultNames.Report)} and {ComparisonTable.Name}";
        foreach (var line in (string[])[ranking.Verdict.Text, .. ranking.Verdict.Notes, closing])
        {
            Console.WriteLine(Messages.Printable(line));
        }
    }

    private static void ShowChances(Comparison comparison, Ranking ranking, string heading)
    {
        var rows = ranking.Arms.Select(each =>
            (string[])[comparison.Arms[each.Arm].Name, .. Format(each.Value), $"{each.ChanceBest:0%}"]);
        string[] headings = [heading, ranking.Statistic, "95% interval", "Chance best"];
        StandardOutput.WriteColumns([headings, .. rows], hasFigures: true);
        Console.WriteLine();
    }

    private static string[] Format(Estimate estimate) =>
    [
        ResultTable.Format(estimate.Mean),
        estimate is { Low: { } low, High: { } high } ? $"{ResultTable.Format(low)} to {ResultTable.Format(high)}" : "-",
    ];
}
