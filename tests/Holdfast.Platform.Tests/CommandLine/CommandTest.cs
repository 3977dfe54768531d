using System.Diagnostics;
using Holdfast.Hosting;

namespace Holdfast.Platform.Tests.CommandLine;

/// <summary>A test that runs the command as a process of its own, in the test's folder.</summary>
[Trait("Speed", "Slow")]
public abstract class CommandTest : FolderTest
{
    /// <summary>What the command finds in HOLDFAST_TOKEN.</summary>
    protected string Token { get; set; } = "a-token-for-tests-only";

    /// <summary>Added to its environment.</summary>
    protected Dictionary<string, string?> Variables { get; } = [];

    protected Process Start(params string[] arguments)
    {
        var program = Path.Combine(AppContext.BaseDirectory, "holdfast.dll");
        var start = new ProcessStartInfo("dotnet", [program, .. arguments])
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["HOLDFAST_TOKEN"] = Token },
        };
        Variables.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        return Process.Start(start)!;
    }

    protected async Task<Ending> Holdfast(params string[] arguments)
    {
        using var process = Start(arguments);
        return await EndOf(process);
    }

    protected static void Terminate(Process process) => ProcessHandle.Of(process).Send(Signal.Terminate);

    protected static async Task<Ending> EndOf(Process process)
    {
        var (output, errors) =
            (process.StandardOutput.ReadToEndAsync(Stop), process.StandardError.ReadToEndAsync(Stop));
        await process.WaitForExitAsync(Stop);
        return new Ending(process.ExitCode, await output, await errors);
    }

    protected sealed record Ending(int Code, string Output, string Errors);
}
