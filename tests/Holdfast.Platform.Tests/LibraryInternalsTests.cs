using System.Diagnostics;
using Holdfast.Hosting;
using MassTransit;
using MassTransit.RabbitMqTransport.Configuration;
using MassTransit.Transports;

namespace Holdfast.Platform.Tests;

/// <summary>Two private fields of libraries are set. If an upgrade changes either, one of these tests fails.</summary>
public sealed class LibraryInternalsTests
{
    [Fact]
    public void Only_two_files_reach_into_a_library()
    {
        var files = ((string[])["shared", "services", "cli"])
            .Select(top => Path.Combine(Repository.Root, top))
            .SelectMany(folder => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))
            .Where(path => File.ReadAllText(path).Contains("UnsafeAccessor", StringComparison.Ordinal));

        Assert.Equal(["QuickReconnection.cs", "RunSpans.cs"], files.Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task MassTransit_takes_our_retry_policy_and_so_tries_a_publish_only_once()
    {
        var topology = new RabbitMqTopologyConfiguration(RabbitMqBusFactory.CreateMessageTopology());
        var bus = new RabbitMqBusConfiguration(topology);
        var stop = TestContext.Current.CancellationToken;
        var attempts = 0;
        Task Publish() => ++attempts == 1 ? throw new RabbitMqConnectionException("Down.") : Task.CompletedTask;

        QuickReconnection.Install(new RabbitMqBusFactoryConfigurator(bus));

        Assert.IsType<QuickReconnection>(bus.HostConfiguration.ReceiveTransportRetryPolicy);
        await Assert.ThrowsAsync<RabbitMqConnectionException>(() => bus.HostConfiguration.Retry(Publish, stop, stop));
        Assert.Equal(1, attempts);
    }

    [Fact]
    public void An_activity_takes_the_span_id_that_we_give_it()
    {
        var run = Guid.NewGuid();

        using var scope = RunSpans.Enter(run);

        Assert.Equal(RunSpans.Root(run), Activity.Current!.SpanId);
    }
}
