using System.Net;
using System.Net.Sockets;

namespace Holdfast.Cluster.Tests.Telemetry;

public sealed class EmbeddedTraceTests
{
    private const string Endpoint = "OTEL_EXPORTER_OTLP_ENDPOINT";
    private const string Small = "model: hotspot\nparameters: {cells: 60, steps: 60, state-kb: 60, work-ms: 0}\n";
    private const string Endless = "model: hotspot\nparameters: {cells: 60, steps: 100000, cost: sleep, work-ms: 50}";

    [Fact]
    public async Task A_run_with_a_killed_worker_is_one_connected_trace_and_keeps_its_digest()
    {
        const string Upsets = "checkpoints: {policy: fixed, every: 20}\nfaults: [{kind: kill, worker: 2, step: 45}]";
        await using var receiver = await OtlpReceiver.Start();
        using var plain = new EmbeddedCommand(Small, workers: 1);
        using var traced = new EmbeddedCommand(
            Small + Upsets,
            workers: 3,
            $"{Endpoint}={receiver.Url}",
            "OTEL_SERVICE_NAME=farm",
            "OTEL_RESOURCE_ATTRIBUTES=team=vets");

        var summary = await traced.Finish();

        Assert.Equal((await plain.Finish()).Digest, summary.Digest);
        var spans = receiver.AssertOneConnectedTrace(summary.Run);
        Assert.Contains(spans, span => span.Name == "rollback" && span.Tags["holdfast.cause"].Contains("worker-2"));
        Assert.Contains(spans, span => span.Name == "commit checkpoint");
        Assert.All(spans, span => Assert.Equal(("farm", "vets"), (span.Service, span.Resource["team"])));
        Assert.Contains("holdfast.rollback.duration", receiver.Metrics);
        Assert.Contains(receiver.Logs, log => log.Trace == $"{summary.Run:N}");
    }

    [Fact]
    public async Task An_ensemble_is_one_connected_trace_of_leases_and_commits()
    {
        await using var receiver = await OtlpReceiver.Start();
        using var command = new EmbeddedCommand($"{Small}iterations: 4", workers: 2, $"{Endpoint}={receiver.Url}");

        var spans = receiver.AssertOneConnectedTrace((await command.Finish()).Run);

        Assert.Superset(
            new HashSet<string> { "run", "lease", "summary lease", "commit parts" },
            spans.Select(span => span.Name).ToHashSet());
        Assert.Contains("holdfast.work.waiting", receiver.Metrics);
    }

    [Fact]
    public async Task A_lost_vote_and_its_repair_are_traced_over_grpc()
    {
        const string Slow = "model: hotspot\nparameters: {cells: 60, steps: 60, cost: sleep, work-ms: 40}\n";
        const string Upsets = "replication: {mode: byzantine}\nfaults: [{kind: corrupt, worker: 2, step: 5}]";
        await using var receiver = await OtlpReceiver.Start(isGrpc: true);
        using var command = new EmbeddedCommand(
            Slow + Upsets,
            workers: 4,
            $"{Endpoint}={receiver.Url}",
            "OTEL_EXPORTER_OTLP_PROTOCOL=grpc",
            "OTEL_METRICS_EXPORTER=none");

        var spans = receiver.AssertOneConnectedTrace((await command.Finish()).Run);

        Assert.Superset(new HashSet<string> { "vote", "load" }, spans.Select(span => span.Name).ToHashSet());
        Assert.Empty(receiver.Metrics);
    }

    [Fact]
    public async Task A_long_run_keeps_only_some_of_its_rounds_and_all_that_they_hold()
    {
        await using var receiver = await OtlpReceiver.Start();
        using var command = new EmbeddedCommand(
            "model: hotspot\nparameters: {cells: 60, steps: 24, cost: sleep, work-ms: 220}\n"
            + "checkpoints: {policy: none}\nbalancing: {policy: none}\nspeculation: {enabled: false}",
            workers: 2,
            $"OTEL_EXPORTER_OTLP_TRACES_ENDPOINT={receiver.Url}/traces");

        var summary = await command.Finish();

        var spans = receiver.AssertOneConnectedTrace(summary.Run);
        var rounds = spans.Count(span => span.Name == "round");
        Assert.InRange(rounds, 16, summary.Counts.Rounds - 1);
        Assert.Equal(2 * rounds, spans.Count(span => span.Name == "shard"));
    }

    [Theory]
    [InlineData("speculation: {enabled: false}", "move")]
    [InlineData("speculation: {spares: 1}\nbalancing: {policy: none}", "backup")]
    public async Task Help_for_a_slow_worker_is_traced(string policies, string name)
    {
        await using var receiver = await OtlpReceiver.Start();
        using var command = new EmbeddedCommand(
            $"{Endless}\n{policies}\nfaults: [{{kind: slow, worker: 1, step: 5, factor: 8}}]",
            workers: 3,
            $"{Endpoint}={receiver.Url}");

        await Eventually.True(() =>
        {
            var spans = receiver.Spans;
            return spans.Exists(span => span.Name == name && spans.Exists(round => round.Id == span.Parent));
        });
    }

    [Fact]
    public async Task Nothing_is_sent_when_the_sdk_is_disabled()
    {
        await using var receiver = await OtlpReceiver.Start();
        using var command = new EmbeddedCommand(Small, 1, $"{Endpoint}={receiver.Url}", "OTEL_SDK_DISABLED=true");

        await command.Finish();

        Assert.Equal(0, receiver.Requests);
    }

    [Fact]
    public async Task OpenTelemetry_is_loaded_only_when_a_variable_asks_for_it()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It reads /proc.");
        var port = $"OTEL_EXPORTER_PROMETHEUS_PORT={LoopbackPort.Free()}";
        using var unasked = new EmbeddedCommand(Endless, workers: 1);
        using var asked = new EmbeddedCommand(Endless, workers: 1, "OTEL_METRICS_EXPORTER=prometheus", port);

        await Task.WhenAll(unasked.UntilStepping(), asked.UntilStepping());

        Assert.Equal((false, true), (unasked.HasLoadedOpenTelemetry, asked.HasLoadedOpenTelemetry));
    }

    [Fact]
    public async Task A_run_completes_though_its_collector_hangs_and_its_metrics_port_is_taken()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        using var command = new EmbeddedCommand(
            Small,
            workers: 2,
            $"{Endpoint}=http://{silent.LocalEndpoint}",
            "OTEL_EXPORTER_OTLP_TIMEOUT=3600000",
            "OTEL_METRICS_EXPORTER=otlp,prometheus",
            $"OTEL_EXPORTER_PROMETHEUS_PORT={((IPEndPoint)silent.LocalEndpoint).Port}");

        Assert.Equal(RunStatus.Completed, (await command.Finish()).Status);
        Assert.Contains("OTEL_EXPORTER_PROMETHEUS_PORT", await command.Errors);
    }
}
