using System.Buffers;
using System.Text.Json;

namespace Holdfast.Results;

/// <summary>Spells a summary as <c>summary.json</c>.</summary>
public static partial class SummaryJson
{
    public const int Format = 1;

    private const string BlameOnInput = "input";

    public static byte[] Write(RunSummary summary)
    {
        var text = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(text, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            WriteFacts(json, summary);
            WriteSeconds(json, summary);
            WriteCounts(json, summary);
            WriteMetrics(json, [.. summary.Metrics.Where(metric => metric.Count > 0)]);
            WriteIntervals(json, summary.Metrics);
            WritePartition(json, summary.Partition);
            WriteForecasts(json, summary.Forecasts);
            WriteLeases(json, summary);
            WriteCircumstances(json, summary);
            json.WriteEndObject();
        }

        text.Write("\n"u8);
        return text.WrittenSpan.ToArray();
    }

    private static void WriteFacts(Utf8JsonWriter json, RunSummary summary)
    {
        json.WriteNumber("format", Format);
        WriteIfAny(json, "version", summary.Version);
        WriteIfAny(json, "command", summary.Command);
        json.WriteString("run", summary.Run);
        json.WriteString("model", summary.Model);
        json.WriteString("name", summary.Name);
        json.WriteString("status", summary.Status.ToString().ToLowerInvariant());
        json.WriteString("digest", summary.Digest);
        json.WriteBoolean("approximate", summary.IsApproximate);
        json.WriteNumber("seed", summary.Seed);
        json.WriteNumber("iterations", summary.Iterations);
        json.WriteNumber("finished", summary.FinishedIterations);
        json.WriteNumber("failed", summary.FailedIterations);
        if (summary.Arms.Count > 0)
        {
            WriteTexts(json, "arms", summary.Arms);
        }

        json.WriteNumber("workers", summary.Workers.Count);
        json.WriteNumber("steps", summary.Steps);
        json.WriteNumber("rounds", summary.Counts.Rounds);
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

    private static void WriteCounts(Utf8JsonWriter json, RunSummary summary)
    {
        json.WriteNumber("checkpoints", summary.Counts.Checkpoints);
        json.WriteNumber("recoveries", summary.Counts.Recoveries);
        json.WriteNumber("migrations", summary.Counts.Migrations);
        json.WriteNumber("speculations", summary.Counts.Speculations);
        json.WriteNumber("outvoted", summary.Counts.Outvoted);
        WriteTexts(json, "quarantined", summary.Counts.Quarantined);
        json.WriteNumber("repairs", summary.Counts.Repairs);
        json.WriteNumber("traffic", summary.Counts.Traffic);
        json.WriteNumber("late", summary.Late);
        json.WriteNumber("late-share", Math.Round(summary.LateShare, 6));
        json.WriteNumber("undone", summary.Counts.Undone);
        json.WriteNumber("efficiency", Math.Round(summary.Efficiency, 4));
        json.WriteNumber("faults", summary.Counts.FiredFaults.Count);
        json.WriteNumber("resumed", summary.ResumedFrom);
    }

    private static void WritePartition(Utf8JsonWriter json, PartitionReport? partition)
    {
        if (partition is not null)
        {
            json.WriteStartObject("partition");
            json.WriteString("strategy", partition.Strategy);
            json.WriteNumber("parts", partition.Parts);
            json.WriteNumber("cut", Math.Round(partition.Cut, 6));
            json.WriteNumber("balance", Math.Round(partition.Balance, 4));
            json.WriteNumber("load-balance", Math.Round(partition.LoadBalance, 4));
            json.WriteEndObject();
        }
    }

    private static void WriteForecasts(Utf8JsonWriter json, ForecastAccuracy? accuracy)
    {
        if (accuracy is null)
        {
            return;
        }

        json.WriteStartObject("forecasts");
        json.WriteNumber("rounds", accuracy.Rounds);
        json.WriteNumber("steps", accuracy.Steps);
        json.WriteNumber("learned-rounds", accuracy.LearnedRounds);
        json.WriteNumber("accuracy", Math.Round(accuracy.Forecast, 4));
        json.WriteNumber("last-value-accuracy", Math.Round(accuracy.LastValue, 4));
        json.WriteEndObject();
    }

    private static void WriteLeases(Utf8JsonWriter json, RunSummary summary)
    {
        if (!summary.IsActive || summary.Leases is not { } leases)
        {
            return;
        }

        json.WriteNumber("waiting-seconds", Math.Round(summary.WaitingSeconds, 1));
        json.WriteStartArray("leases");
        foreach (var lease in leases)
        {
            json.WriteStartObject();
            json.WriteString("kind", lease.Kind == JobKind.Iteration ? "iterations" : "summaries");
            json.WriteNumber("point", lease.Point);
            json.WriteNumber("first", lease.First);
            json.WriteNumber("count", lease.Count);
            json.WriteNumber("done", Math.Round(lease.Done, 3));
            WriteTexts(json, "workers", lease.Workers);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteCircumstances(Utf8JsonWriter json, RunSummary summary)
    {
        json.WriteNumber("progress", Math.Round(summary.Progress, 4));
        json.WriteString("submitted", summary.SubmittedAt);
        if (summary.StoppedAt is { } stopped)
        {
            json.WriteString("stopped", stopped);
        }

        WriteTexts(json, "crew", summary.Workers);
        WriteTexts(json, "warnings", summary.Warnings);
        WriteIfAny(json, "asked", summary.Asked?.ToString().ToLowerInvariant());
        WriteIfAny(json, "note", summary.Note);
        WriteIfAny(json, "error", summary.Error);
        WriteIfAny(json, "blame", summary.IsBadInput ? BlameOnInput : null);
    }

    private static void WriteIfAny(Utf8JsonWriter json, string key, string? text)
    {
        if (text is not null)
        {
            json.WriteString(key, text);
        }
    }

    private static void WriteTexts(Utf8JsonWriter json, string key, IReadOnlyList<string> texts)
    {
        json.WriteStartArray(key);
        foreach (var text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    private static void WriteIntervals(Utf8JsonWriter json, IReadOnlyList<Metric> metrics)
    {
        json.WriteStartObject("intervals");
        foreach (var metric in metrics)
        {
            if (ConfidenceInterval.Of(metric) is { } interval)
            {
                json.WriteStartObject(metric.Name);
                json.WriteNumber("level", interval.Level);
                json.WriteNumber("low", interval.Low);
                json.WriteNumber("high", interval.High);
                json.WriteEndObject();
            }
        }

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
            json.WriteString("label", metric.Label);
            json.WriteNumber("count", metric.Count);
            json.WriteNumber("deviation", metric.StandardDeviation);
            json.WriteNumber("min", metric.Least);
            json.WriteNumber("max", metric.Greatest);
            json.WriteNumber("sum", metric.Sum);
            json.WriteNumber("squares", metric.Squares);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
