using Holdfast.Results;

namespace Holdfast.Cli.Display;

/// <summary>The few figures that a completed run ends with.</summary>
internal static class ResultTable
{
    public static void Show(RunSummary summary, string folder)
    {
        string[] headings =
            summary.Iterations == 1 ? ["Value"] : ["Mean", "95% interval", "Deviation", "Least", "Greatest"];
        List<string[]> rows = [["Outcome", .. headings]];
        foreach (var metric in summary.Metrics.Where(metric => metric.Count > 0))
        {
            double[] spread = [metric.StandardDeviation, metric.Least, metric.Greatest];
            string[] figures = [Spell(metric.Mean), SpellInterval(metric), .. spread.Select(Spell)];
            rows.Add([metric.Label, .. figures[..headings.Length]]);
        }

        if (rows.Count > 1)
        {
            StandardOutput.WriteColumns(rows, hasFigures: true);
            Console.WriteLine();
        }

        var workers = Messages.Count(summary.Workers.Count, "worker");
        var work = $"{Messages.Count(summary.Iterations, "iteration")} on {workers}";
        Console.WriteLine($"Ran {work} in {summary.TotalSeconds:0.0} s. Seed {summary.Seed}, digest {summary.Digest}.");
        if (summary.Partition is { } partition)
        {
            Console.WriteLine(
                $"The {partition.Strategy} partition cuts {partition.Cut:0.0%} of the traffic, "
                + $"and its largest part is {partition.Balance:0.00} times the mean.");
        }

        if (summary.IsApproximate)
        {
            Console.WriteLine($"These results are approximate: {summary.LateShare:0.###%} of the events were late.");
        }

        Console.WriteLine($"The results are in {Messages.Printable(folder)}");
    }

    private static string SpellInterval(Metric metric) =>
        ConfidenceInterval.Of(metric) is { } interval ? $"{Spell(interval.Low)} to {Spell(interval.High)}" : "-";

    /// <summary>Four significant digits, or all of the whole part if that has more.</summary>
    public static string Spell(double figure) => Math.Abs(figure) >= 999.95 ? $"{figure:N0}" : $"{figure:G4}";
}
