using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Holdfast.Benchmarks;

internal sealed record BenchOptions(string? Holdfast, string? Yardstick, string Only, int Repeats)
{
    /// <summary>A folder of ADSM's scenarios, to run in place of invented ones.</summary>
    public string? Adsm { get; init; }

    public bool Includes(string name) => name.Contains(Only, StringComparison.Ordinal);
}

/// <summary>What every suite needs: the real command, and a scratch folder to run it in.</summary>
internal sealed class Bench(BenchOptions options) : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("holdfast-benchmarks-").FullName;
    private double? yardstickSeconds;

    public static string Repository => Rig.Repository.Root;

    public BenchOptions Options => options;

    public string Holdfast => field ??= options.Holdfast ?? Publish();

    /// <summary>Runs a scenario as a user would, with checkpoints, digest and result files.</summary>
    public JsonNode Run(string scenario, int workers) => ChildProcess.RunForJson(Holdfast, Prepare(scenario, workers));

    /// <summary>The same for a file, with any options.</summary>
    /// <returns>Its summary, and the seconds from the command's start to its exit.</returns>
    public (JsonNode Summary, double Seconds) RunFile(string path, params string[] options)
    {
        var program = Holdfast;
        var start = Stopwatch.GetTimestamp();
        var summary = ChildProcess.RunForJson(program, ArgumentsFor(path, options));
        return (summary, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    public long MeasurePeakBytes(string path, string[] options, long heapLimitBytes = 0) =>
        ChildProcess.Run(Holdfast, ArgumentsFor(path, options), watchesMemory: true, heapLimitBytes).PeakBytes;

    /// <summary>The median of as many measurements as there are repeats.</summary>
    public double Median(Func<double> measure) =>
        Contracts.Figure.Median(Enumerable.Range(0, options.Repeats).Select(_ => measure()));

    /// <summary>Spells a time in the yardstick's, which is the best of three, or as a dash if there is none.</summary>
    public string InB(double seconds)
    {
        if (options.Yardstick is not { } program)
        {
            return "-";
        }

        string[] work = ["1024", "16", "0.1", "0.25", "1343"];
        yardstickSeconds ??= Enumerable.Range(0, 3)
            .Min(_ => (double)ChildProcess.RunForJson(program, work)["seconds"]!);
        return $"{seconds / yardstickSeconds:0.000}";
    }

    public long MeasurePeakBytes(string scenario, int workers) =>
        ChildProcess.Run(Holdfast, Prepare(scenario, workers), watchesMemory: true).PeakBytes;

    /// <summary>A file of the latest run.</summary>
    public IEnumerable<string> ReadResult(string name) => File.ReadLines(Path.Combine(folder, "results", name));

    /// <summary>Beside the scenario.</summary>
    public string PathOf(string name) => Path.Combine(folder, name);

    /// <returns>Its path.</returns>
    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose()
    {
        if (yardstickSeconds is { } seconds)
        {
            Console.WriteLine($"B was {seconds:0.00} s.");
        }

        Directory.Delete(folder, recursive: true);
    }

    private string[] Prepare(string scenario, int workers) =>
        ArgumentsFor(Write("scenario.yaml", scenario), ["--workers", $"{workers}"]);

    private string[] ArgumentsFor(string path, string[] more) =>
        ["run", path, "--out", PathOf("results"), "--force", "--json", .. more];

    /// <summary>Only a published command is compiled ahead of time, which a run of a second notices.</summary>
    private string Publish()
    {
        Console.Error.WriteLine("Publishing holdfast.");
        var project = Path.Combine(Repository, "cli");
        var output = $"{folder}/dist";
        ChildProcess.Run("dotnet", ["publish", project, "-c", "Release", "-o", output, "--disable-build-servers"]);
        return Path.Combine(output, "holdfast");
    }
}
