namespace Holdfast.Cluster.Tests.Telemetry;

public sealed class TelemetrySettingsTests
{
    [Theory]
    [InlineData("")]
    [InlineData("SERVICE_NAME=a EXPORTER_OTLP_PROTOCOL=grpc EXPORTER_PROMETHEUS_PORT=1")]
    [InlineData("SDK_DISABLED=TRUE METRICS_EXPORTER=prometheus EXPORTER_OTLP_ENDPOINT=http://a")]
    [InlineData("EXPORTER_OTLP_ENDPOINT=http://a TRACES_EXPORTER=none METRICS_EXPORTER=none LOGS_EXPORTER=none")]
    public void Nothing_is_exported_unless_asked_for(string variables) => Assert.False(Read(variables).ExportsAnything);

    [Theory]
    [InlineData("EXPORTER_OTLP_ENDPOINT=http://a:4318/b/", "http://a:4318/b/v1/traces", false)]
    [InlineData("EXPORTER_OTLP_ENDPOINT=http://a:4317", "http://a:4317/", true)]
    [InlineData("EXPORTER_OTLP_ENDPOINT=http://a EXPORTER_OTLP_TRACES_ENDPOINT=http://b/c", "http://b/c", false)]
    [InlineData("EXPORTER_OTLP_ENDPOINT=http://a EXPORTER_OTLP_TRACES_PROTOCOL=grpc", "http://a/", true)]
    [InlineData("TRACES_EXPORTER=otlp", "http://localhost:4318/v1/traces", false)]
    public void Traces_go_where_the_specification_says(string variables, string endpoint, bool isGrpc) =>
        Assert.Equal(new OtlpTarget(new Uri(endpoint), isGrpc, Headers: null), Read(variables).Traces);

    [Theory]
    [InlineData("EXPORTER_OTLP_ENDPOINT=collector:4317", "OTEL_EXPORTER_OTLP_ENDPOINT")]
    [InlineData("EXPORTER_OTLP_ENDPOINT=http://a EXPORTER_OTLP_PROTOCOL=http/json", "OTEL_EXPORTER_OTLP_PROTOCOL")]
    [InlineData("TRACES_EXPORTER=zipkin", "OTEL_TRACES_EXPORTER")]
    [InlineData("METRICS_EXPORTER=prometheus EXPORTER_PROMETHEUS_PORT=70000", "OTEL_EXPORTER_PROMETHEUS_PORT")]
    public void A_bad_value_is_named_once_and_exports_nothing(string variables, string named)
    {
        var settings = Read(variables);

        Assert.StartsWith(named, Assert.Single(settings.Warnings));
        Assert.False(settings.ExportsAnything);
    }

    [Theory]
    [InlineData("", "http://127.0.0.1:9464/")]
    [InlineData("EXPORTER_PROMETHEUS_HOST=0.0.0.0", "http://+:9464/")]
    public void Prometheus_is_served_on_loopback_unless_told_otherwise(string variables, string prefix) =>
        Assert.Equal(prefix, Read($"METRICS_EXPORTER=prometheus {variables}").Prometheus![0]);

    [Fact]
    public void Ordinary_rounds_thin_out_to_eight_in_each_doubling()
    {
        Assert.All(Enumerable.Range(1, 16), round => Assert.True(RoundSampling.KeepsOrdinary(round)));
        Assert.Equal(8, Enumerable.Range(4096, 4096).Count(RoundSampling.KeepsOrdinary));
    }

    [Fact]
    public void A_round_that_is_not_ordinary_is_always_kept()
    {
        var order = new ShardOrder("a", []);
        var round = new RoundOpened(Guid.NewGuid(), Epoch: 1, Round: 1001, Guid.NewGuid(), [order]);

        Assert.False(RoundSampling.Keeps(round));
        Assert.True(RoundSampling.Keeps(round with { Checkpoint = new(1, CheckpointEncoding.Plain) }));
        Assert.True(RoundSampling.Keeps(round with { Cut = new([0], Steps: 1) { IsMove = true } }));
        Assert.True(RoundSampling.Keeps(round with { Orders = [order with { Backup = "b" }] }));
        Assert.True(RoundSampling.Keeps(round with { Orders = [order with { Rebuilt = ["b"] }] }));
    }

    /// <param name="variables">Each is NAME=VALUE, without the name's OTEL_.</param>
    internal static TelemetrySettings Read(string variables) => new(variables
        .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(variable => variable.Split('='))
        .ToDictionary(parts => $"OTEL_{parts[0]}", parts => parts[1])
        .GetValueOrDefault);
}
