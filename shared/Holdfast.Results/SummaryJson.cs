using System.Buffers;
using System.Text.Json;

namespace Holdfast.Results;

/// <summary>Spells a summary as <c>summary.json</c>.</summary>
public static class SummaryJson
{
    public const int Format = 1;

    /// <summary>Counts of mechanisms that no run uses, which readers of the format expect to find.</summary>
    private static readonly string[] UnusedCounts =
        ["checkpoints", "recoveries", "migrations", "speculations", "outvoted", "undone", "late", "faults", "resumed"];

    public static byte[] Write(RunSummary summary)
    {
        var text = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(text, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            WriteFacts(json, summary);
            WriteSeconds(json, summary);
            Array.ForEach(UnusedCounts, name => json.WriteNumber(name, 0));
            WriteMetrics(json, [.. summary.Metrics.Where(metric => metric.Count > 0)]);
            json.WriteEndObject();
        }

        text.Write("\n"u8);
        return text.WrittenSpan.ToArray();
    }

    private static void WriteFacts(Utf8JsonWriter json, RunSummary summary)
    {
        json.WriteNumber("format", Format);
        json.WriteString("run", summary.Run);
        json.WriteString("model", summary.Model);
        json.WriteString("status", summary.Status.ToString().ToLowerInvariant());
        if (summary.Error is not null)
        {
            json.WriteString("error", summary.Error);
        }

        json.WriteString("digest", summary.Digest);
        json.WriteNumber("seed", summary.Seed);
        json.WriteNumber("iterations", summary.Iterations);
        json.WriteNumber("finished", summary.FinishedIterations);
        json.WriteNumber("workers", summary.Workers);
        json.WriteNumber("steps", summary.Steps);
        json.WriteNumber("rounds", summary.Rounds);
        json.WriteNumber("events", summary.Events);
    }

    private static void WriteSeconds(Utf8JsonWriter json, RunSummary summary)
    {
        json.WriteStartObject("seconds");
        json.WriteNumber("total", Math.Round(summary.TotalSeconds, 4));
        json.WriteNumber("load", Math.Round(summary.LoadSeconds, 4));
        json.WriteNumber("simulate", Math.Round(summary.SimulateSeconds, 4));
        json.WriteEndObject();
    }

    private static void WriteMetrics(Utf8JsonWriter json, List<Metric> metrics)
    {
        json.WriteStartObject("metrics");
        metrics.ForEach(metric => json.WriteNumber(metric.Name, metric.Mean));
        json.WriteEndObject();

        json.WriteStartObject("spread");
        foreach (var metric in metrics)
        {
            json.WriteStartObject(metric.Name);
            json.WriteNumber("count", metric.Count);
            json.WriteNumber("deviation", metric.StandardDeviation);
            json.WriteNumber("min", metric.Least);
            json.WriteNumber("max", metric.Greatest);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
