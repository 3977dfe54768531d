using System.Net;
using System.Net.Sockets;

namespace Holdfast.Cluster.Tests.Deployment;

public sealed class HealthSettingTests(TestServers servers)
{
    [Theory]
    [InlineData("8081")]
    [InlineData("127.0.0.1")]
    [InlineData("worker:8081")]
    public Task An_address_that_cannot_be_read_ends_the_service(string address) => AssertRefused(address);

    [Fact]
    public async Task A_port_that_is_taken_ends_the_service()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();

        await AssertRefused($"{other.LocalEndpoint}");
    }

    private async Task AssertRefused(string address)
    {
        var variables = new Dictionary<string, string>
        {
            ["HOLDFAST_RABBITMQ"] = servers.RabbitMqUrl,
            ["HOLDFAST_REDIS"] = servers.Redis,
            ["HOLDFAST_PREFIX"] = servers.NewCluster().Prefix,
            ["HOLDFAST_HEALTH_LISTEN"] = address,
        };
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "holdfast.dll"), "serve", "load-balancer"];

        var error = await Assert.ThrowsAsync<InvalidOperationException>(
            () => ChildProgram.Run("dotnet", arguments, variables));

        Assert.Contains("code 2", error.Message);
        Assert.Contains("HOLDFAST_HEALTH_LISTEN", error.Message);
    }
}
