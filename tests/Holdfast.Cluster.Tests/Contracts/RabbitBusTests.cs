using System.Text;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using RabbitMQ.Client;

namespace Holdfast.Cluster.Tests;

public sealed class RabbitBusTests(TestServers servers) : BusContract
{
    private readonly ClusterSettings settings = servers.NewCluster();

    [Fact]
    public async Task Every_process_gets_every_message_and_leaves_nothing_behind()
    {
        await using (var first = await Start(bus => bus.AddConsumer<Recorder<Numbered>>()))
        await using (var second = await Start(bus => bus.AddConsumer<Recorder<Numbered>>()))
        {
            await first.Publish(new Numbered(1));

            await Eventually.True(() => first.Received<Numbered>().Count == 1);
            await Eventually.True(() => second.Received<Numbered>().Count == 1);
            Assert.Equal(2, (await servers.QueueNames()).Count(IsOfAProcess));
        }

        await Eventually.True(async () => !(await servers.QueueNames()).Any(IsOfAProcess));
        await Eventually.True(async () => !(await servers.ExchangeNames()).Any(IsOfAProcess));
    }

    [Theory]
    [InlineData("not JSON")]
    [InlineData("""{"messageType":["urn:message:Other:Thing"],"message":{}}""")]
    [InlineData("""{"messageType":["urn:message:Holdfast.Cluster.Tests:Numbered"],"message":{"number":[]}}""")]
    public async Task An_unreadable_message_is_logged_and_stops_nothing(string body)
    {
        var cancel = TestContext.Current.CancellationToken;
        await using var service = await Start(bus => bus.AddConsumer<Recorder<Numbered>>());
        var broker = new ConnectionFactory { Uri = settings.RabbitMq };
        await using var connection = await broker.CreateConnectionAsync(cancel);
        await using var channel = await connection.CreateChannelAsync(cancellationToken: cancel);

        var exchange = $"{settings.Prefix}.v{Protocol.Version}.Holdfast.Cluster.Tests:{nameof(Numbered)}";
        await channel.BasicPublishAsync(exchange, routingKey: "", Encoding.UTF8.GetBytes(body), cancel);
        await Eventually.True(() => service.HasLogged("cannot be read"));
        await service.Publish(new Numbered(1));

        await Eventually.True(() => !service.Received<Numbered>().IsEmpty);
        Assert.Equal([new(1)], service.Received<Numbered>());
        Assert.Single(service.Logs, line => line.Contains("cannot be read", StringComparison.Ordinal));
    }

    protected override void AddBus(IServiceCollection services, Action<IBusRegistrationConfigurator> addServices) =>
        services.AddClusterBus(settings, addServices);

    private bool IsOfAProcess(string name) =>
        name.StartsWith($"{settings.Prefix}.{settings.Name}.", StringComparison.Ordinal);
}
