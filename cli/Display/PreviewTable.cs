using System.Text.Json;
using Holdfast.Embedded;

namespace Holdfast.Cli.Display;

/// <summary>What <c>run --preview</c> ends with.</summary>
internal static class PreviewTable
{
    private static readonly JsonSerializerOptions JsonOptions =
        new() { PropertyNamingPolicy = JsonNamingPolicy.KebabCaseLower, WriteIndented = true };

    /// <returns>The exit code.</returns>
    public static int Show(Preview preview, bool asJson)
    {
        var (exact, approximate) = preview;
        if (exact.Status != RunStatus.Completed)
        {
            Messages.Error(exact.Error ?? "The preview was interrupted.");
            return exact.Error is null ? ExitCode.Interrupted : ExitCode.Failed;
        }

        if (asJson)
        {
            var report = new
            {
                Format = 1,
                Workers = approximate.Workers.Count,
                approximate.Late,
                approximate.LateShare,
                Seconds = new { Exact = exact.SimulateSeconds, Approximate = approximate.SimulateSeconds },
                Metrics = preview.Errors,
            };
            StandardOutput.WriteJson(JsonSerializer.SerializeToUtf8Bytes(report, JsonOptions));
            return ExitCode.Done;
        }

        StandardOutput.WriteColumns(
            [["Outcome", "Exact", "Approximate", "Error"], .. preview.Errors.Select(Format)],
            hasFigures: true);
        Console.WriteLine(
            $"\nExactly, on 1 worker: {exact.SimulateSeconds:0.00} s. "
            + $"Approximately, on {Messages.Count(approximate.Workers.Count, "worker")}: "
            + $"{approximate.SimulateSeconds:0.00} s, with {approximate.LateShare:0.###%} of the events late.");
        Console.WriteLine("Late events reorder random draws, so in a short preview much of an error is chance.");
        return ExitCode.Done;
    }

    private static string[] Format(MetricError metric) =>
    [
        metric.Name,
        ResultTable.Format(metric.Exact),
        ResultTable.Format(metric.Approximate),
        metric.Error is { } error ? $"{error:+0.00%;-0.00%;0}" : "-",
    ];
}
