using System.Text.Json.Nodes;

namespace Holdfast.Benchmarks;

internal sealed record BenchOptions(string? Holdfast, string? Yardstick, string Only, int Repeats)
{
    public bool Includes(string name) => name.Contains(Only, StringComparison.Ordinal);
}

/// <summary>What every suite needs: the real command, and a scratch folder to run it in.</summary>
internal sealed class Bench(BenchOptions options) : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("holdfast-benchmarks-").FullName;

    public static string Repository => FindRepository(AppContext.BaseDirectory);

    public BenchOptions Options => options;

    private string Holdfast => field ??= options.Holdfast ?? Publish();

    /// <summary>Runs a scenario as a user would, with checkpoints, digest and result files.</summary>
    public JsonNode Run(string scenario, int workers) => ChildProcess.RunForJson(Holdfast, Prepare(scenario, workers));

    public long MeasurePeakBytes(string scenario, int workers) =>
        ChildProcess.Run(Holdfast, Prepare(scenario, workers), watchesMemory: true).PeakBytes;

    /// <summary>A file of the latest run.</summary>
    public IEnumerable<string> ReadResult(string name) => File.ReadLines(Path.Combine(folder, "results", name));

    /// <summary>Beside the scenario.</summary>
    public string PathOf(string name) => Path.Combine(folder, name);

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private static string FindRepository(string? folder) => folder switch
    {
        null => throw new InvalidOperationException("There is no source here to build. Give --holdfast PATH."),
        _ when File.Exists(Path.Combine(folder, "Platform.sln")) => folder,
        _ => FindRepository(Path.GetDirectoryName(folder)),
    };

    private string[] Prepare(string scenario, int workers)
    {
        var (path, results) = (Path.Combine(folder, "scenario.yaml"), Path.Combine(folder, "results"));
        File.WriteAllText(path, scenario);
        return ["run", path, "--workers", $"{workers}", "--out", results, "--force", "--json"];
    }

    /// <summary>Only a published command is compiled ahead of time, which a run of a second notices.</summary>
    private string Publish()
    {
        Console.Error.WriteLine("Publishing holdfast.");
        var (project, output) = (Path.Combine(Repository, "cli"), $"{folder}/dist");
        ChildProcess.Run("dotnet", ["publish", project, "-c", "Release", "-o", output, "--disable-build-servers"]);
        return Path.Combine(output, "holdfast");
    }
}
