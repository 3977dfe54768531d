using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Holdfast.Contracts;

namespace Holdfast.Benchmarks.Telemetry;

/// <summary>What exporting all three signals costs a run that keeps every worker busy.</summary>
internal static class TelemetrySuite
{
    private const string EndpointVariable = "OTEL_EXPORTER_OTLP_ENDPOINT";
    private const string Scenario = "model: phold\nuntil: 8000\nparameters: {entities: 1024}";

    public static Suite Suite { get; } = new(["telemetry/cost"], Run);

    private static void Run(Bench bench)
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        using var collector = StartCollector();
        (string Label, string? Endpoint)[] cases =
            [("none", null), ("answers", collector.Prefixes.Single()), ("hangs", $"http://{silent.LocalEndpoint}")];

        // The first run publishes the command, and is not timed.
        var digest = Measure(bench, endpoint: null).Digest;
        var turns = Enumerable.Range(0, bench.Options.Repeats)
            .Select(_ => Array.ConvertAll(cases, each => Measure(bench, each.Endpoint)))
            .ToList();
        if (turns.Exists(turn => Array.Exists(turn, run => run.Digest != digest)))
        {
            throw new InvalidOperationException("Telemetry changed the digest.");
        }

        List<string[]> rows = [["Collector", "Simulating, s", "x", "Fastest, s", "Rest of the process, s"]];
        rows.AddRange(cases.Select((each, place) => (string[])
        [
            each.Label,
            $"{Figure.Median(turns.Select(turn => turn[place].Simulating)):0.00}",
            $"{Figure.Median(turns.Select(turn => turn[place].Simulating / turn[0].Simulating)):0.000}",
            $"{turns.Min(turn => turn[place].Simulating):0.00}",
            $"{Figure.Median(turns.Select(turn => turn[place].Other)):0.00}",
        ]));
        TextTable.Print(rows);
    }

    private static (string? Digest, double Simulating, double Other) Measure(Bench bench, string? endpoint)
    {
        Environment.SetEnvironmentVariable(EndpointVariable, endpoint);
        var watch = Stopwatch.StartNew();
        var summary = bench.Run(Scenario, workers: 1);
        var simulating = (double)summary["seconds"]!["simulate"]!;
        Environment.SetEnvironmentVariable(EndpointVariable, null);
        return ((string?)summary["digest"], simulating, watch.Elapsed.TotalSeconds - simulating);
    }

    private static HttpListener StartCollector()
    {
        var collector = new HttpListener { Prefixes = { $"http://{FindFreePort()}/" } };
        collector.Start();
        _ = Task.Run(async () =>
        {
            while (collector.IsListening)
            {
                var call = await collector.GetContextAsync();
                await call.Request.InputStream.CopyToAsync(Stream.Null);
                call.Response.Close();
            }
        });
        return collector;
    }

    private static EndPoint FindFreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return listener.LocalEndpoint;
    }
}
