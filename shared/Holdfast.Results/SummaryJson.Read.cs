using System.Text.Json;

namespace Holdfast.Results;

public static partial class SummaryJson
{
    /// <summary>
    /// Gives back all that <see cref="Write"/> shows. Rehearsed faults are counted, but not identified.
    /// </summary>
    /// <exception cref="JsonException">It is not a summary that this version reads.</exception>
    public static RunSummary Read(ReadOnlySpan<byte> text)
    {
        var json = JsonElement.Parse(text);
        try
        {
            return json.GetProperty("format").GetInt32() == Format
                ? Read(json)
                : throw new JsonException($"The summary is not in format {Format}, which this version reads.");
        }
        catch (Exception error)
            when (error is KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new JsonException("This is not the summary of a run.", error);
        }
    }

    private static RunSummary Read(JsonElement json)
    {
        int Count(string key) => json.GetProperty(key).GetInt32();
        string? Text(string key) => json.TryGetProperty(key, out var value) ? value.GetString() : null;
        List<string> Texts(string key) => [.. json.GetProperty(key).EnumerateArray().Select(item => item.GetString()!)];
        double Seconds(string key) => json.GetProperty("seconds").GetProperty(key).GetDouble();

        var status = Enum.Parse<RunStatus>(Text("status")!, ignoreCase: true);
        return new RunSummary(
            json.GetProperty("run").GetGuid(),
            status,
            json.GetProperty("submitted").GetDateTimeOffset())
        {
            Asked = Text("asked") is { } asked ? Enum.Parse<RunChange>(asked, ignoreCase: true) : null,
            StoppedAt = json.TryGetProperty("stopped", out var stopped) ? stopped.GetDateTimeOffset() : null,
            Model = Text("model"),
            Name = Text("name"),
            Seed = json.GetProperty("seed").GetInt64(),
            Iterations = Count("iterations"),
            Workers = Texts("crew"),
            Digest = Text("digest"),
            FinishedIterations = Count("finished"),
            Progress = json.GetProperty("progress").GetDouble(),
            Steps = json.GetProperty("steps").GetInt64(),
            Events = json.GetProperty("events").GetInt64(),
            IsApproximate = json.GetProperty("approximate").GetBoolean(),
            Late = json.GetProperty("late").GetInt64(),
            Partition = json.TryGetProperty("partition", out var partition) ? ReadPartition(partition) : null,
            Counts = new RunCounts
            {
                Rounds = Count("rounds"),
                Checkpoints = Count("checkpoints"),
                Recoveries = Count("recoveries"),
                Migrations = json.GetProperty("migrations").GetInt64(),
                Speculations = Count("speculations"),
                Outvoted = Count("outvoted"),
                Quarantined = Texts("quarantined"),
                Repairs = Count("repairs"),
                Traffic = json.GetProperty("traffic").GetInt64(),
                Undone = json.GetProperty("undone").GetInt64(),
                FiredFaults = new int[Count("faults")],
            },
            ResumedFrom = json.GetProperty("resumed").GetInt64(),
            TotalSeconds = Seconds("total"),
            LoadSeconds = Seconds("load"),
            SimulateSeconds = Seconds("simulate"),
            Metrics = [.. json.GetProperty("metrics").EnumerateObject().Select(mean => ReadMetric(json, mean))],
            Forecasts = json.TryGetProperty("forecasts", out var forecasts) ? ReadForecasts(forecasts) : null,
            Note = Text("note"),
            Warnings = Texts("warnings"),
            Error = Text("error"),
            IsBadInput = Text("blame") == BlameOnInput,
        };
    }

    private static PartitionReport ReadPartition(JsonElement json) => new(
        json.GetProperty("strategy").GetString()!,
        json.GetProperty("parts").GetInt32(),
        json.GetProperty("cut").GetDouble(),
        json.GetProperty("balance").GetDouble(),
        json.GetProperty("load-balance").GetDouble());

    private static ForecastAccuracy ReadForecasts(JsonElement json) => new(
        json.GetProperty("rounds").GetInt32(),
        json.GetProperty("steps").GetInt64(),
        json.GetProperty("learned-rounds").GetInt32(),
        json.GetProperty("accuracy").GetDouble(),
        json.GetProperty("last-value-accuracy").GetDouble());

    private static Metric ReadMetric(JsonElement json, JsonProperty mean)
    {
        var spread = json.GetProperty("spread").GetProperty(mean.Name);
        return new Metric(mean.Name, spread.GetProperty("label").GetString()!, Column: 0)
        {
            Count = spread.GetProperty("count").GetInt32(),
            Sum = spread.GetProperty("sum").GetDouble(),
            Squares = spread.GetProperty("squares").GetDouble(),
            Least = spread.GetProperty("min").GetDouble(),
            Greatest = spread.GetProperty("max").GetDouble(),
        };
    }
}
