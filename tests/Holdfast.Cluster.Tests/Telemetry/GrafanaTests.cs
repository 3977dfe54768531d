using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Holdfast.Cluster.Tests.Telemetry;

public sealed partial class GrafanaTests
{
    [Fact]
    public async Task The_dashboard_names_only_metrics_and_labels_that_Prometheus_is_served()
    {
        var port = LoopbackPort.Free();
        var settings = TelemetrySettingsTests.Read($"METRICS_EXPORTER=prometheus EXPORTER_PROMETHEUS_PORT={port}");
        using var exporters = new Exporters(settings, "worker", "worker-1");
        CountOneOfEach(RunMetrics.Active!);

        using var http = new HttpClient();
        var page = await http.GetStringAsync($"http://127.0.0.1:{port}/metrics", TestContext.Current.CancellationToken);

        var dashboard = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "grafana.json")))!;
        var targets = dashboard["panels"]!.AsArray().SelectMany(panel => panel!["targets"]!.AsArray()).ToList();
        Assert.NotEmpty(targets);
        foreach (var query in targets.Select(target => (string)target!["expr"]!))
        {
            var (name, label) = (Assert.Single(MetricName().Matches(query)), Grouping().Match(query).Groups[1]);
            Assert.Matches($@"(?m)^{name}[{{ ]{(label.Success ? $@".*\b{label}=" : "")}", page);
        }
    }

    private static void CountOneOfEach(RunMetrics metrics)
    {
        metrics.CountStop(RunStatus.Completed);
        metrics.CountIncidents(new RunCounts(), new RunCounts());
        metrics.CountWork(new ShardReported(Guid.Empty, Guid.Empty, Shard: 0));
        metrics.CountParcel(1);
        metrics.CountRound(1);
        metrics.CountSave(1);
        metrics.CountRollback(1);
        metrics.CountWorkers(1);
    }

    [GeneratedRegex(@"holdfast_\w+")]
    private static partial Regex MetricName();

    [GeneratedRegex(@"by \((\w+)\)")]
    private static partial Regex Grouping();
}
