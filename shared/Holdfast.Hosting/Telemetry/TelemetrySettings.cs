using System.Globalization;

namespace Holdfast.Hosting;

/// <summary>Where one signal is sent by OTLP.</summary>
/// <param name="Headers">Those of this signal alone, or null for the ones that all share.</param>
public sealed record OtlpTarget(Uri Endpoint, bool IsGrpc, string? Headers);

/// <summary>
/// The standard OTEL_* variables that choose exporters. They are read here, and not by the SDK, so that a process which
/// exports nothing never loads it. As the specification asks, a bad value is warned of and stops nothing.
/// </summary>
public sealed class TelemetrySettings
{
    private const int GrpcPort = 4317;
    private const int PrometheusPort = 9464;

    private readonly Func<string, string?> read;
    private readonly List<string> warnings = [];

    /// <param name="read">Gives a variable, or null if it is not set.</param>
    public TelemetrySettings(Func<string, string?> read)
    {
        this.read = read;
        if (!string.Equals(read("OTEL_SDK_DISABLED"), "true", StringComparison.OrdinalIgnoreCase))
        {
            Traces = ReadTarget("TRACES");
            Metrics = ReadTarget("METRICS");
            Logs = ReadTarget("LOGS");
            Prometheus = ListExporters("METRICS").Contains("prometheus") ? ReadPrometheus() : null;
        }
    }

    public OtlpTarget? Traces { get; }

    public OtlpTarget? Metrics { get; }

    public OtlpTarget? Logs { get; }

    /// <summary>The prefixes to listen on, as <see cref="System.Net.HttpListener"/> takes them.</summary>
    public IReadOnlyList<string>? Prometheus { get; }

    public IEnumerable<string> Warnings => warnings.Distinct();

    public bool ExportsAnything => (Traces ?? Metrics ?? Logs) is not null || Prometheus is not null;

    private string[] ListExporters(string signal) => read($"OTEL_{signal}_EXPORTER")?.ToLowerInvariant()
        .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    private OtlpTarget? ReadTarget(string signal)
    {
        var exporters = ListExporters(signal);
        string[] known = signal == "METRICS" ? ["otlp", "prometheus", "none"] : ["otlp", "none"];
        if (Array.Exists(exporters, exporter => !known.Contains(exporter)))
        {
            Warn($"OTEL_{signal}_EXPORTER", string.Join(" or ", known));
        }

        var endpointVariable = Choose(signal, "ENDPOINT");
        var protocolVariable = Choose(signal, "PROTOCOL");
        var address = read(endpointVariable);
        var protocol = read(protocolVariable)?.ToLowerInvariant();
        if (exporters.Length == 0 ? address is null : !exporters.Contains("otlp"))
        {
            return null;
        }

        if (protocol is not (null or "grpc" or "http/protobuf"))
        {
            Warn(protocolVariable, "http/protobuf or grpc");
            return null;
        }

        address ??= protocol == "grpc" ? "http://localhost:4317" : "http://localhost:4318";
        if (!Uri.TryCreate(address, UriKind.Absolute, out var endpoint) || endpoint.Scheme is not ("http" or "https"))
        {
            Warn(endpointVariable, "an address such as http://collector:4318");
            return null;
        }

        var isGrpc = protocol is null ? endpoint.Port == GrpcPort : protocol == "grpc";
        if (!isGrpc && !endpointVariable.Contains(signal, StringComparison.Ordinal))
        {
            endpoint = new Uri($"{address.TrimEnd('/')}/v1/{signal.ToLowerInvariant()}");
        }

        return new OtlpTarget(endpoint, isGrpc, read($"OTEL_EXPORTER_OTLP_{signal}_HEADERS"));
    }

    private string Choose(string signal, string setting) => read($"OTEL_EXPORTER_OTLP_{signal}_{setting}") is null
        ? $"OTEL_EXPORTER_OTLP_{setting}"
        : $"OTEL_EXPORTER_OTLP_{signal}_{setting}";

    private string[]? ReadPrometheus()
    {
        const string PortVariable = "OTEL_EXPORTER_PROMETHEUS_PORT";
        var text = read(PortVariable) ?? $"{PrometheusPort}";
        if (!ushort.TryParse(text, CultureInfo.InvariantCulture, out var port) || port == 0)
        {
            Warn(PortVariable, "a whole number from 1 to 65535");
            return null;
        }

        // The listener answers only to the names that it is given, and "+" is its word for any.
        return read("OTEL_EXPORTER_PROMETHEUS_HOST") switch
        {
            null or "localhost" or "127.0.0.1" => [$"http://127.0.0.1:{port}/", $"http://localhost:{port}/"],
            "0.0.0.0" or "::" or "[::]" => [$"http://+:{port}/"],
            var host => [$"http://{host}:{port}/"],
        };
    }

    private void Warn(string variable, string wanted) =>
        warnings.Add($"{variable} is '{read(variable)}', which exports nothing. Set it to {wanted}.");
}
