using System.Text;
using System.Text.Json.Nodes;
using Holdfast.Results;

namespace Holdfast.Cluster.Tests.Telemetry;

public sealed class ClusterTraceTests(TestServers servers)
{
    private const string Scenario = """
        model: hotspot
        parameters: {cells: 60, steps: 80, state-kb: 60, cost: sleep, work-ms: 75}
        checkpoints: {policy: fixed, every: 10}
        """;

    [Fact]
    public async Task A_run_that_loses_a_worker_is_one_connected_trace_with_its_rollback_and_logs()
    {
        await using var receiver = await OtlpReceiver.Start();
        var cluster = new TestCluster(servers) { Options = "--standbys 0" };
        cluster.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"] = receiver.Url;
        cluster.Variables["OTEL_BSP_SCHEDULE_DELAY"] = "200";
        cluster.Variables["HOLDFAST_LOG_FORMAT"] = "json";
        RunSummary summary;
        await using (cluster)
        {
            await cluster.InitializeAsync();
            summary = await RunAndKillAWorker(cluster);

            cluster.Variables.Clear();
            var alone = await cluster.Holdfast("run s.yaml --workers 1 --set parameters.work-ms=0 --out one --json");
            Assert.Equal(Parse(alone).Digest, summary.Digest);
        }

        var spans = receiver.AssertOneConnectedTrace(summary.Run);
        HashSet<(string, string)> expected =
        [
            ("gateway", "submit"), ("worker", "plan"), ("coordinator", "round"), ("worker", "shard"),
            ("worker", "save checkpoint"), ("checkpoint-store", "commit checkpoint"), ("coordinator", "rollback"),
            ("checkpoint-store", "find checkpoint"), ("profiler", "forecast"), ("load-balancer", "advise"),
            ("straggler-speculator", "advise"), ("coordinator", "last merge"),
        ];
        Assert.Superset(expected, spans.Select(span => (span.Service, span.Name)).ToHashSet());
        Assert.Equal(summary.Counts.Recoveries, spans.Count(span => span.Name == "rollback"));
        Assert.Superset(new HashSet<string> { "holdfast.parcels", "holdfast.workers" }, receiver.Metrics);
        Assert.Contains(receiver.Logs, log => log.Trace == $"{summary.Run:N}" && log.Text.Contains("rolled back"));

        var line = (await cluster.Log).Split('\n').First(each => each.Contains("rolled back"));
        Assert.Equal($"{summary.Run:N}", (string?)JsonNode.Parse(line)!["trace_id"]);
    }

    private static RunSummary Parse(string json) => SummaryJson.Read(Encoding.UTF8.GetBytes(json));

    private static async Task<RunSummary> RunAndKillAWorker(TestCluster cluster)
    {
        // A rehearsed kill ends the worker's process, and cannot come too late as a signal could.
        await File.WriteAllTextAsync(Path.Combine(cluster.Folder, "s.yaml"), Scenario);
        await File.WriteAllTextAsync(
            Path.Combine(cluster.Folder, "kill.yaml"),
            $"{Scenario}\nfaults: [{{kind: kill, worker: 2, step: 35}}]");
        await cluster.UntilWhole();
        var run = Parse(await cluster.Holdfast($"run kill.yaml --workers 3 --detach --json --cluster {cluster.Url}"));
        var summary = await cluster.Until(run.Run, each => each.Status == RunStatus.Suspended);
        Assert.Equal(RunStatus.Completed, summary.Status);
        return summary;
    }
}
