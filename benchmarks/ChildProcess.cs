using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Holdfast.Benchmarks;

internal static class ChildProcess
{
    private static readonly TimeSpan SamplingPeriod = TimeSpan.FromMilliseconds(25);

    /// <param name="watchesMemory">Watching takes time from a program that uses every core.</param>
    /// <param name="heapLimitBytes">For a .NET program; 0 is no limit.</param>
    /// <returns>What it printed, and the most resident memory that it was seen to have.</returns>
    public static (string Output, long PeakBytes) Run(
        string program,
        IEnumerable<string> arguments,
        bool watchesMemory = false,
        long heapLimitBytes = 0)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (heapLimitBytes > 0)
        {
            start.Environment["DOTNET_GCHeapHardLimit"] = $"0x{heapLimitBytes:X}";
        }

        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        long peakBytes = 0;
        while (!process.WaitForExit(watchesMemory ? SamplingPeriod : Timeout.InfiniteTimeSpan))
        {
            peakBytes = Math.Max(peakBytes, ReadPeak(process));
        }

        return process.ExitCode == 0
            ? (output.Result, peakBytes)
            : throw new InvalidOperationException(
                $"{program} ended with code {process.ExitCode}.\n{errors.Result}{output.Result}");
    }

    public static JsonNode RunForJson(string program, IEnumerable<string> arguments)
    {
        var output = Run(program, arguments).Output;
        try
        {
            return JsonNode.Parse(output) as JsonObject ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new InvalidOperationException($"{program} did not print a JSON object.\n{output}");
        }
    }

    private static long ReadPeak(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (Exception exception) when (exception is InvalidOperationException or Win32Exception)
        {
            // It has just ended.
            return 0;
        }
    }
}
