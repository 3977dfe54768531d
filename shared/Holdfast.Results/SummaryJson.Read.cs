using System.Numerics;
using System.Text.Json;

namespace Holdfast.Results;

public static partial class SummaryJson
{
    /// <summary>A scenario cannot hold more values.</summary>
    private const int MostFaults = 1_000_000;

    /// <summary>
    /// Gives back all that <see cref="Write"/> shows. Rehearsed faults are counted, but not identified.
    /// </summary>
    /// <exception cref="JsonException">It is not a summary that this version reads.</exception>
    public static RunSummary Read(ReadOnlySpan<byte> text)
    {
        var json = StoredShape.HasSoundValues(text)
            ? JsonElement.Parse(text)
            : throw new JsonException("This is not the summary of a run.");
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

        var status = ReadName<RunStatus>(Text("status"));
        var faults = Count("faults") is >= 0 and <= MostFaults and var count ? count : throw new FormatException();
        return new RunSummary(
            json.GetProperty("run").GetGuid(),
            status,
            json.GetProperty("submitted").GetDateTimeOffset())
        {
            Asked = Text("asked") is { } asked ? ReadName<RunChange>(asked) : null,
            StoppedAt = json.TryGetProperty("stopped", out var stopped) ? stopped.GetDateTimeOffset() : null,
            Model = Text("model"),
            Name = Text("name"),
            Version = Text("version"),
            Command = Text("command"),
            Seed = json.GetProperty("seed").GetInt64(),
            Iterations = Count("iterations"),
            Arms = json.TryGetProperty("arms", out _) ? Texts("arms") : [],
            Workers = Texts("crew"),
            Digest = Text("digest"),
            FinishedIterations = Count("finished"),
            FailedIterations = json.TryGetProperty("failed", out var failed) ? failed.GetInt32() : 0,
            Progress = json.GetProperty("progress").GetDouble(),
            Steps = json.GetProperty("steps").GetInt64(),
            Events = NotNegative(json.GetProperty("events").GetInt64()),
            IsApproximate = json.GetProperty("approximate").GetBoolean(),
            Late = NotNegative(json.GetProperty("late").GetInt64()),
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
                Undone = NotNegative(json.GetProperty("undone").GetInt64()),
                FiredFaults = new int[faults],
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

    /// <summary>For those that a ratio or a root is taken of, which JSON could not hold if it had no value.</summary>
    private static T NotNegative<T>(T value)
        where T : INumber<T> => value >= T.Zero ? value : throw new FormatException($"{value} is negative.");

    /// <summary>Parsing alone would take any number for a name.</summary>
    private static T ReadName<T>(string? name)
        where T : struct, Enum =>
        Enum.TryParse(name, ignoreCase: true, out T value) && Enum.IsDefined(value)
            ? value
            : throw new FormatException($"'{name}' is no {typeof(T).Name}.");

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
            Squares = NotNegative(spread.GetProperty("squares").GetDouble()),
            Least = spread.GetProperty("min").GetDouble(),
            Greatest = spread.GetProperty("max").GetDouble(),
        };
    }
}
