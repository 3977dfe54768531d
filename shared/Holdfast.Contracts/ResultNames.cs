namespace Holdfast.Contracts;

/// <summary>What the items in a run's store, and so the files in its folder, are called.</summary>
public static class ResultNames
{
    public const string Summary = "summary.json";
    public const string Scenario = "scenario.yaml";
    public const string Decisions = "decisions.jsonl";
    public const string Timeline = "timeline.jsonl";
    public const string Report = "report.html";
    public const string Methods = "methods.md";
    public const string Tables = "tables.json";
    public const string OutcomeSummary = "summary.csv";
    public const string KeptManifest = "checkpoint.json";
    public const string Risks = "risk.csv";
    public const string RiskMap = "risk.geojson";
    public const string Failures = "failed-iterations.csv";
    public const string Points = "points.csv";
    public const string RefusedPoints = "refused-points.csv";
    public const string Sensitivity = "sensitivity.csv";
    public const string Posterior = "posterior.csv";
    public const string Findings = "findings.json";

    /// <summary>No file, but what the parts of summary jobs call the JSON that the pages draw from.</summary>
    public const string Pictures = ".pictures";

    /// <summary>Starts the name of a copy of a file that the model read. No table's name can start so.</summary>
    public const string InputPrefix = "input_";

    /// <summary>Holds what is needed only as long as the run may go on.</summary>
    public const string WorkFolder = ".holdfast";
    public const string Inputs = $"{WorkFolder}/inputs.json";
    public const string RowsPrefix = $"{WorkFolder}/rows-";
    public const string StatePrefix = $"{WorkFolder}/state-";
    public const string ManifestPrefix = $"{WorkFolder}/checkpoint-";
    public const string DroppedPrefix = $"{WorkFolder}/dropped-";
    public const string Ending = $"{WorkFolder}/ending.json";
    public const string PartPrefix = $"{WorkFolder}/part-";
    public const string ReceiptPrefix = $"{WorkFolder}/receipt-";
    public const string LeasePrefix = $"{WorkFolder}/lease-";
    public const string PartIndex = $"{WorkFolder}/parts.txt";

    /// <summary>A point's digest and metrics, once all its iterations are committed. An arm's, as they grow.</summary>
    public const string PointOutput = $"{WorkFolder}/output.json";

    /// <summary>The files that describe a run. They are removed with its results, so that none is stale.</summary>
    public static IReadOnlyList<string> RunRecords { get; } =
        [Summary, Decisions, Timeline, Report, Methods, Tables, KeptManifest];

    public static string OfTable(string table) => $"{table}.csv";

    public static string OfCurveSummary(string table) => $"{table}-summary.csv";

    public static string OfParquet(string csvFile) => Path.ChangeExtension(csvFile, "parquet");

    /// <summary>The files of these tables, and all that may be made from them later.</summary>
    public static IReadOnlyList<string> OfTablesAndSummaries(IReadOnlyList<string> tables)
    {
        string[] files = tables is [StudyPlan.Table]
            ? [OfTable(StudyPlan.Table), OfTable("iterations"), Points, RefusedPoints, Sensitivity, Posterior]
            : [.. tables.Select(OfTable), .. tables.Select(OfCurveSummary), OutcomeSummary, Risks];
        return [.. files, .. files.Select(OfParquet), tables is [StudyPlan.Table] ? Findings : RiskMap, Failures];
    }

    /// <summary>With the epoch in the name, a worker that was wrongly thought dead overwrites nothing.</summary>
    /// <param name="copy">Its place among the shard's. A backup comes second.</param>
    public static string OfRows(int epoch, int round, int shard, int copy = 0) =>
        $"{RowsPrefix}{epoch}-{round}-{shard}-{copy}";

    public static string OfState(int checkpoint, int epoch, int shard) => $"{StatePrefix}{checkpoint}-{epoch}-{shard}";

    public static string OfPart(string id) => PartPrefix + id;

    public static string OfReceipt(string id) => ReceiptPrefix + id;

    public static string OfLeaseCheckpoint(long job, long grant, int number) => $"{LeasePrefix}{job}-{grant}-{number}";

    /// <summary>An arm's <see cref="PointOutput"/> at the end of a batch, from which its next one goes on.</summary>
    public static string OfBatchOutput(int batch) => $"{WorkFolder}/output-{batch}.json";

    public static string OfJobManifest(int place) => $"{WorkFolder}/jobs-{place}.json";

    public static string OfChunk(string state, int chunk) => $"{state}.{chunk}";

    public static string OfManifest(int checkpoint) => $"{ManifestPrefix}{checkpoint}.json";
}
