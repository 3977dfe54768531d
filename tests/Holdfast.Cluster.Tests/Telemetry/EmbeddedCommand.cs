using System.Diagnostics;
using System.Text;
using Holdfast.Results;

namespace Holdfast.Cluster.Tests.Telemetry;

/// <summary><c>holdfast run</c> in a process of its own, with no OTEL_* variables but those given.</summary>
internal sealed class EmbeddedCommand : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("holdfast-").FullName;
    private readonly Process process;
    private readonly Task<string> output;

    /// <param name="variables">Each is NAME=VALUE.</param>
    public EmbeddedCommand(string scenario, int workers, params string[] variables)
    {
        File.WriteAllText(Path.Combine(folder, "s.yaml"), scenario);
        var program = Path.Combine(AppContext.BaseDirectory, "holdfast.dll");
        string[] arguments = [program, "run", "s.yaml", "--workers", $"{workers}", "--out", "out", "--json"];
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var inherited = start.Environment.Keys.Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal));
        inherited.ToList().ForEach(name => start.Environment.Remove(name));
        foreach (var parts in variables.Select(variable => variable.Split('=', count: 2)))
        {
            start.Environment[parts[0]] = parts[1];
        }

        process = Process.Start(start)!;
        (output, Errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
    }

    public Task<string> Errors { get; }

    public bool HasLoadedOpenTelemetry => File.ReadAllText($"/proc/{process.Id}/maps").Contains("/OpenTelemetry.");

    public Task UntilStepping() => Eventually.True(() => File.Exists(Path.Combine(folder, "out", "iterations.csv")));

    public async Task<RunSummary> Finish()
    {
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(3));
        Assert.True(process.ExitCode == 0, await Errors);
        return SummaryJson.Read(Encoding.UTF8.GetBytes(await output));
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        Directory.Delete(folder, recursive: true);
    }
}
