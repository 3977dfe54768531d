using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Results.Summaries;

namespace Holdfast.Cli.Display;

/// <summary>The few figures that a completed run ends with.</summary>
internal static class ResultTable
{
    public static async Task Show(RunSummary summary, string folder)
    {
        var metrics = summary.Metrics.Where(metric => metric.Count > 0).ToList();
        var store = new FolderStore(folder, ResultNames.WorkFolder);
        if (metrics.Count > 0)
        {
            var figures = await OutcomeFigures.Read(store);
            ShowOutcomes(metrics, figures, isSingle: summary.Iterations == 1);
            Console.WriteLine();
            ShowCensoring(metrics, figures);
        }

        if (await WaitingProcesses.Describe(store) is { } waiting)
        {
            Console.WriteLine(Messages.Printable(waiting));
        }

        var workers = Messages.Count(summary.Workers.Count, "worker");
        var work = $"{Messages.Count(summary.FinishedIterations + summary.FailedIterations, "iteration")} on {workers}";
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

    private static void ShowOutcomes(List<Metric> metrics, Dictionary<string, OutcomeFigures> figures, bool isSingle)
    {
        string[] headings =
            isSingle ? ["Value"] : ["Mean", "95% interval of mean", "5th percentile", "Median", "95th percentile"];
        List<string[]> rows = [["Outcome", .. headings]];
        foreach (var metric in metrics)
        {
            var own = figures.GetValueOrDefault(metric.Name);
            string[] cells =
                [Format(metric.Mean), FormatInterval(metric), Format(own?.P5), Format(own?.Median), Format(own?.P95)];
            rows.Add([metric.Label, .. cells[..headings.Length]]);
        }

        StandardOutput.WriteColumns(rows, hasFigures: true);
    }

    private static void ShowCensoring(List<Metric> metrics, Dictionary<string, OutcomeFigures> figures)
    {
        var byShare =
            metrics.GroupBy(metric => figures.GetValueOrDefault(metric.Name)?.Censored ?? 0, metric => metric.Label);
        foreach (var labels in byShare.Where(group => group.Key > 0))
        {
            Console.WriteLine(Messages.Printable(
                $"{Format(100 * labels.Key)}% of the iterations were stopped before these were final, so they are "
                + $"lower bounds (censored): {string.Join(", ", labels)}."));
        }
    }

    private static string FormatInterval(Metric metric) =>
        ConfidenceInterval.Of(metric) is { } interval ? $"{Format(interval.Low)} to {Format(interval.High)}" : "-";

    public static string Format(double? figure) => Results.Studies.Findings.Format(figure ?? double.NaN);
}
