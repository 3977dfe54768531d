using System.Text.Encodings.Web;
using System.Text.Json.Serialization;
using Holdfast.Results.Comparisons;

namespace Holdfast.Results.Sweeps;

/// <summary>What <c>sweep.json</c> holds: the plan, and how far it has come.</summary>
/// <param name="Baseline">The name of an arm.</param>
/// <param name="By">The column that was asked to rank the arms, if any was.</param>
public sealed record SweepRecord(
    int Format,
    string Name,
    long Seed,
    string Baseline,
    string? By,
    bool Greatest,
    string? Cluster,
    List<ArmRecord> Arms)
{
    public const string FileName = "sweep.json";

    /// <summary>The format of a sweep that has finished, or whose arms each have a run of their own.</summary>
    public const int FirstFormat = 1;

    /// <summary>The format of an unfinished sweep whose arms are the points of one run.</summary>
    public const int OneRunFormat = 2;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter<RunStatus>(JsonNamingPolicy.CamelCase) },
    };

    [JsonPropertyOrder(-1)]
    public int Format { get; private set; } = Format;

    /// <summary>Of the program that started it. Version 0.1.0 recorded none, and no command.</summary>
    public string? Version { get; init; }

    public string? Command { get; init; }

    /// <summary>Null to rank by the mean.</summary>
    public double? Percentile { get; init; }

    /// <summary>A varied key, within each value of which the arms are also ranked.</summary>
    public string? Within { get; init; }

    /// <summary>For a sweep that stops at a precision, how often it may look at its results.</summary>
    public int? Looks { get; init; }

    /// <summary>That of the first arm that has not completed, if there is one.</summary>
    public RunStatus Status => Arms.Find(arm => arm.Status != RunStatus.Completed)?.Status ?? RunStatus.Completed;

    /// <summary>How many iterations have run, over all arms.</summary>
    public long Jobs => Arms.Sum(arm => (long)arm.Jobs);

    /// <summary>A hash of the arms' digests. Null until all have one.</summary>
    public string? Digest => HasArmsToRun
        ? null
        : Convert.ToHexStringLower(
            XxHash128.Hash(Encoding.UTF8.GetBytes(string.Concat(Arms.Select(arm => arm.Digest)))));

    /// <summary>Null until the table and the page are written.</summary>
    public Verdict? Verdict { get; set; }

    [JsonIgnore]
    public bool HasArmsToRun => Arms.Exists(arm => arm.Status != RunStatus.Completed);

    /// <exception cref="JsonException">It is damaged.</exception>
    /// <exception cref="UnknownFormatException">Another version wrote it.</exception>
    public static SweepRecord Read(byte[] json)
    {
        var format = JsonSerializer.Deserialize<Versioned>(json, Options)?.Format;
        if (format is not (null or FirstFormat or OneRunFormat))
        {
            throw new UnknownFormatException(
                $"It is in format {format}, and this version reads {FirstFormat} and {OneRunFormat}.");
        }

        // Files are replaced in these folders, so none may lead out of the sweep's.
        return JsonSerializer.Deserialize<SweepRecord>(json, Options) is { Arms.Count: > 1 } record
            && record.Arms.TrueForAll(arm => arm is not null && SafeFileName.Is(arm.Folder))
            && record is { Percentile: null or (>= 0 and <= 100), Looks: null or (> 0 and <= 100) }
            && record.Arms.Exists(arm => arm.Name == record.Baseline)
            ? record
            : throw new JsonException("Its arms are not those of a sweep.");
    }

    /// <summary>Reads the one that a cluster's worker stored as it planned the sweep.</summary>
    public static async Task<SweepRecord> Read(IRunStore store) => Read(await store.Get(FileName));

    public void Conclude(Verdict verdict)
    {
        Verdict = verdict;
        Format = FirstFormat;
    }

    public byte[] Write() => [.. JsonSerializer.SerializeToUtf8Bytes(this, Options), (byte)'\n'];

    private sealed record Versioned(int Format);
}
