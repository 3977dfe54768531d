using System.Globalization;
using System.Text.Json.Nodes;

namespace Holdfast.Cluster.Tests.Deployment;

public sealed class ComposeTests
{
    [Fact]
    public async Task Every_service_is_built_from_its_own_target_and_only_the_gateway_holds_the_token()
    {
        var compose = await ComposeFile.Read();

        Assert.All(Repository.Services, service =>
        {
            Assert.Equal(service, (string?)compose.Services[service]?["build"]?["target"]);
            Assert.Equal(Dockerfile.Targets[service], compose.Resolve(service).Command[^2..]);
            Assert.Equal(service == "gateway", compose.Resolve(service).Mounts.ContainsValue("token"));
        });
    }

    [Fact]
    public async Task Images_are_pinned_and_only_the_gateway_and_the_viewer_are_published_on_loopback()
    {
        var compose = await ComposeFile.Read();
        var names = compose.Services.Select(service => service.Key).Order().ToList();

        Assert.Equal(["gateway", "jaeger"], names.Where(name => compose.Ports(name).Any()));
        Assert.All(names.SelectMany(compose.Ports), port => Assert.Equal("127.0.0.1", port[0]));
        Assert.All(names, name => Assert.Matches(@":\d+\.\d+\.\d+$", (string?)compose.Services[name]!["image"]));
        Assert.All(names, name => Assert.Equal("true", (string?)compose.Services[name]!["read_only"]));
    }

    [Fact]
    public async Task The_services_become_healthy_on_secrets_that_are_made_once_and_complete_a_run()
    {
        var compose = await ComposeFile.Read();
        await using var host = await LocalHost.Create();
        host.Routes["rabbitmq:5672"] = new Uri(host.Broker.Address).Port;
        host.Routes["redis:6379"] = host.Port("redis", 6379);
        host.Routes["jaeger:4317"] = host.Port("jaeger", 4317);

        var tokenFile = Path.Combine(host.Volume("token"), "value");
        await host.Run(compose.Resolve("secrets"));
        var token = File.ReadAllText(tokenFile);
        await host.Run(compose.Resolve("secrets"));
        Assert.Equal(token, File.ReadAllText(tokenFile));

        host.Broker.Configure(await BrokerVariables(compose, host));
        await host.Broker.Start();
        (string Service, string Name)[] containers =
            [("redis", "redis"), .. Repository.Services.Select(service => (service, service)), ("worker", "worker-2")];
        foreach (var (service, name) in containers)
        {
            host.Start(compose.Resolve(service, name));
        }

        foreach (var (service, name) in containers)
        {
            await host.Until(() => Passes(host, compose.HealthCheck(service, name)), $"{name} is healthy");
        }

        var port = int.Parse(compose.Ports("gateway").Single()[2], CultureInfo.InvariantCulture);
        host.Routes["gateway:8080"] = host.Port("gateway", port);
        Assert.Equal(
            await Digest(host, token, "--out", "alone", "--workers", "1"),
            await Digest(host, token, "--out", "cluster", "--cluster", "http://gateway:8080"));

        await host.Stop("redis");
        await host.Until(async () => !await Passes(host, compose.HealthCheck("worker")), "the worker is unhealthy");
    }

    /// <summary>Runs the broker's entry point, to see what it would give the server.</summary>
    private static async Task<Dictionary<string, string>> BrokerVariables(ComposeFile compose, LocalHost host)
    {
        var broker = compose.Resolve("rabbitmq");
        string[] command = [.. broker.Command.Select(word => word.Replace("exec rabbitmq-server", "exec env"))];
        return (await host.Run(broker with { Command = command })).Split('\n')
            .Where(line => line.StartsWith("RABBITMQ_", StringComparison.Ordinal))
            .Select(line => line.Split('=', 2))
            .ToDictionary(variable => variable[0], variable => variable[1]);
    }

    private static async Task<bool> Passes(LocalHost host, Container check)
    {
        try
        {
            await host.Run(check);
            return true;
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }

    private static async Task<string> Digest(LocalHost host, string token, params string[] options)
    {
        const string Scenario = "model: phold\nseed: 1\nuntil: 5\nparameters: {entities: 256}\n";
        File.WriteAllText(Path.Combine(host.Volume("input"), "scenario.yaml"), Scenario);
        var summary = await host.Run(new(
            "client",
            [.. Dockerfile.Entrypoint, "run", "/input/scenario.yaml", "--json", .. options],
            new() { ["HOLDFAST_TOKEN"] = token },
            new() { ["/input"] = "input" }));
        return JsonNode.Parse(summary)!["digest"]!.GetValue<string>();
    }
}
