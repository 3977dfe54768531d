using System.Net;
using Microsoft.Extensions.Logging.Abstractions;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Holdfast.Hosting;

/// <summary>The only class that touches OpenTelemetry's SDK, whose queues drop what they cannot hold.</summary>
public sealed class Exporters : ILoggerProvider
{
    /// <summary>A process that is killed loses the spans that it holds, and the SDK would hold five seconds.</summary>
    private const int SpanDelayMilliseconds = 1000;

    private readonly ResourceBuilder resource;
    private readonly ILoggerFactory? logs;
    private readonly List<(IDisposable Provider, CollectorProbe? Probe)> started = [];

    public Exporters(TelemetrySettings settings, string service, string instance)
    {
        // The variables come last, so that they override.
        var version = typeof(Exporters).Assembly.GetName().Version?.ToString(3);
        resource = ResourceBuilder.CreateEmpty()
            .AddService(service, "holdfast", version, serviceInstanceId: instance)
            .AddTelemetrySdk()
            .AddEnvironmentVariableDetector();

        if (settings.Traces is { } traces)
        {
            Start(traces, () => Sdk.CreateTracerProviderBuilder()
                .SetResourceBuilder(resource)
                .AddSource(RunSpans.SourceName)

                // A sampler that dropped single spans would orphan others. RoundSampling drops whole rounds.
                .SetSampler(new AlwaysOnSampler())
                .AddOtlpExporter(options =>
                {
                    SetTarget(options, traces);
                    if (Variables.Text("OTEL_BSP_SCHEDULE_DELAY") is null)
                    {
                        options.BatchExportProcessorOptions.ScheduledDelayMilliseconds = SpanDelayMilliseconds;
                    }
                })
                .Build());
            RunSpans.TurnOn();
        }

        if (settings.Metrics is { } metrics)
        {
            Start(metrics, () => BeginMeters().AddOtlpExporter(options => SetTarget(options, metrics)).Build());
        }

        if (settings.Prometheus is { } prefixes)
        {
            Start(target: null, () => BeginMeters()
                .AddPrometheusHttpListener(options => options.ConfigureHttpListener = (_, listener) =>
                {
                    listener.Prefixes.Clear();
                    prefixes.ToList().ForEach(prefix => listener.Prefixes.Add($"{prefix}metrics/"));
                })
                .Build());
        }

        if (settings.Metrics is not null || settings.Prometheus is not null)
        {
            RunMetrics.TurnOn();
        }

        if (settings.Logs is { } target)
        {
            logs = Start(target, () => LoggerFactory.Create(builder => builder.AddOpenTelemetry(options =>
            {
                options.IncludeFormattedMessage = true;
                options.SetResourceBuilder(resource).AddOtlpExporter(exporter => SetTarget(exporter, target));
            })));
        }
    }

    public ILogger CreateLogger(string categoryName) => logs?.CreateLogger(categoryName) ?? NullLogger.Instance;

    /// <summary>Sends what is queued. The SDK would take many seconds, so it is not always waited for.</summary>
    public void Dispose()
    {
        var stopping = started.ConvertAll(each => each.Probe?.Await(InBackground(each.Provider.Dispose))
            ?? Task.WhenAny(InBackground(each.Provider.Dispose), Task.Delay(CollectorProbe.Grace)));
        started.Clear();
        Task.WaitAll(stopping);
    }

    private static Task InBackground(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static void SetTarget(OtlpExporterOptions options, OtlpTarget target)
    {
        options.Protocol = target.IsGrpc ? OtlpExportProtocol.Grpc : OtlpExportProtocol.HttpProtobuf;
        options.Endpoint = target.Endpoint;
        options.Headers = target.Headers ?? options.Headers;
    }

    private MeterProviderBuilder BeginMeters() =>
        Sdk.CreateMeterProviderBuilder().SetResourceBuilder(resource).AddMeter(RunMetrics.MeterName, "System.Runtime");

    private T? Start<T>(OtlpTarget? target, Func<T> build)
        where T : class, IDisposable
    {
        try
        {
            var probe = target is null ? null : new CollectorProbe(target);
            var provider = build();
            started.Add((provider, probe));
            return provider;
        }
        catch (Exception error)
            when (error is InvalidOperationException or HttpListenerException or ArgumentException or FormatException)
        {
            var (what, variables) = target is null
                ? ("served to Prometheus", "OTEL_EXPORTER_PROMETHEUS_HOST and OTEL_EXPORTER_PROMETHEUS_PORT")
                : ($"sent to {target.Endpoint.Authority}", "the OTEL_EXPORTER_OTLP_* variables");
            var cause = error.GetBaseException().Message.TrimEnd('.');
            Console.Error.WriteLine($"warning: Telemetry is not {what}: {cause}. Check {variables}.");
            return null;
        }
    }
}
