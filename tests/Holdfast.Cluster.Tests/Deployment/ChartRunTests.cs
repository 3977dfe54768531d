using System.Net;
using k8s.Models;

namespace Holdfast.Cluster.Tests.Deployment;

public sealed class ChartRunTests : IDisposable
{
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });

    public void Dispose() => http.Dispose();

    [Fact]
    public async Task The_charts_pods_become_ready_with_their_servers_and_pass_the_charts_own_test()
    {
        var chart = await RenderedChart.With("telemetry.prometheus.enabled=true");
        await using var host = await LocalHost.Create();
        AddRoutes(chart, host);

        // The second coordinator is a standby.
        (string Service, string Name)[] pods =
        [
            .. Repository.Services.Select(service => (service, service)),
            ("coordinator", "coordinator-2"),
            ("worker", "worker-2"),
        ];

        host.Start(chart.Resolve("redis", "redis"));
        foreach (var (service, name) in pods)
        {
            host.Start(chart.Resolve(service, name));
        }

        await UntilAll(container => container.StartupProbe, HttpStatusCode.OK);
        await UntilAll(container => container.ReadinessProbe, HttpStatusCode.ServiceUnavailable);

        host.Broker.Configure(chart.Resolve("rabbitmq", "rabbitmq").Variables);
        await host.Broker.Start();
        await UntilAll(container => container.ReadinessProbe, HttpStatusCode.OK);

        var redisProbe = chart.Pod("redis").Spec.Containers[0].ReadinessProbe.Exec.Command;
        await host.Run(chart.Resolve("redis", "redis") with { Command = [.. redisProbe] });
        Assert.Contains("gave the digest of one worker", await RunChartTest(chart, host));

        await host.Stop("redis");
        await UntilAll(container => container.ReadinessProbe, HttpStatusCode.ServiceUnavailable);
        await UntilAll(container => container.LivenessProbe, HttpStatusCode.OK);

        Task UntilAll(Func<V1Container, V1Probe> choose, HttpStatusCode status) => Task.WhenAll(pods.Select(pod =>
        {
            var container = chart.Pod(pod.Service).Spec.Containers[0];
            var probe = choose(container).HttpGet;
            var url = $"http://127.0.0.1:{host.Port(pod.Name, PortNamed(probe.Port.Value, container))}{probe.Path}";
            return host.Until(async () => await Ask(url) == status, $"{pod.Name} answers {probe.Path} with {status}");
        }));
    }

    private static int PortNamed(string name, V1Container container) =>
        container.Ports.Single(port => port.Name == name).ContainerPort;

    /// <summary>Follows each Service's selector and ports, so that a mistake in them breaks the run.</summary>
    private static void AddRoutes(RenderedChart chart, LocalHost host)
    {
        foreach (var service in chart.All<V1Service>().Where(each => each.Spec.ClusterIP != "None"))
        {
            var container =
                chart.Pods.Single(pod => RenderedChart.Selects(service.Spec.Selector, pod)).Spec.Containers[0];
            var port = service.Spec.Ports.Single();
            var target = port.TargetPort is { } named ? PortNamed(named.Value, container) : port.Port;
            host.Routes[$"{service.Name()}:{port.Port}"] = (container.Name, target) is ("rabbitmq", 5672)
                ? new Uri(host.Broker.Address).Port
                : host.Port(container.Name, target);
        }
    }

    private static Task<string> RunChartTest(RenderedChart chart, LocalHost host)
    {
        var volume = chart.Pod("test").Spec.Volumes.Single(each => each.ConfigMap is not null);
        foreach (var (name, text) in chart.All<V1ConfigMap>().Single(map => map.Name() == volume.ConfigMap.Name).Data)
        {
            File.WriteAllText(Path.Combine(host.Volume($"test-{volume.Name}"), name), text);
        }

        return host.Run(chart.Resolve("test", "test"));
    }

    private async Task<HttpStatusCode?> Ask(string url)
    {
        try
        {
            using var response = await http.GetAsync(url);
            return response.StatusCode;
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }
}
