namespace Holdfast.Cli.Display;

/// <summary>The few figures that a completed run ends with.</summary>
internal static class ResultTable
{
    public static void Show(RunSummary summary, string folder)
    {
        string[] headings = summary.Iterations == 1 ? ["Value"] : ["Mean", "Deviation", "Least", "Greatest"];
        List<string[]> rows = [["Outcome", .. headings]];
        foreach (var metric in summary.Metrics.Where(metric => metric.Count > 0))
        {
            double[] figures = [metric.Mean, metric.StandardDeviation, metric.Least, metric.Greatest];
            rows.Add([metric.Label, .. Array.ConvertAll(figures[..headings.Length], Spell)]);
        }

        if (rows.Count > 1)
        {
            StandardOutput.WriteColumns(rows, hasFigures: true);
            Console.WriteLine();
        }

        var workers = Messages.Count(summary.Workers.Count, "worker");
        var work = $"{Messages.Count(summary.Iterations, "iteration")} on {workers}";
        Console.WriteLine($"Ran {work} in {summary.TotalSeconds:0.0} s. Seed {summary.Seed}, digest {summary.Digest}.");
        Console.WriteLine($"The results are in {Messages.Printable(folder)}");
    }

    private static string Spell(double figure) => Math.Abs(figure) switch
    {
        >= 1000 => $"{figure:N0}",
        >= 1 => $"{figure:0.#}",
        _ => $"{figure:G2}",
    };
}
