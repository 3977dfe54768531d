using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Holdfast.Cluster.Tests;

public sealed record Numbered(int Number);

public sealed record Doomed(Guid Run, StoreTrouble? Trouble) : IRunMessage;

public abstract class BusContract
{
    [Fact]
    public async Task Messages_arrive_in_the_order_in_which_they_were_published()
    {
        await using var service = await Start(bus => bus.AddConsumer<Recorder<Numbered>>());

        for (var number = 0; number < 500; number++)
        {
            await service.Publish(new Numbered(number));
        }

        await Eventually.True(() => service.Received<Numbered>().Count == 500);
        Assert.Equal(Enumerable.Range(0, 500), service.Received<Numbered>().Select(message => message.Number));
    }

    [Fact]
    public async Task A_consumer_that_throws_faults_its_run_unless_the_store_was_only_out_of_reach()
    {
        await using var service = await Start(bus =>
        {
            bus.AddConsumer<Thrower>();
            bus.AddConsumer<Recorder<RunFaulted>>();
        });
        var run = Guid.NewGuid();

        await service.Publish(new Doomed(Guid.NewGuid(), StoreTrouble.Unavailable));
        await service.Publish(new Doomed(run, Trouble: null));

        await Eventually.True(() => !service.Received<RunFaulted>().IsEmpty);
        var fault = Assert.Single(service.Received<RunFaulted>());
        Assert.Equal((run, FaultKind.Fatal, "It broke."), (fault.Run, fault.Kind, fault.Cause));
        Assert.False(service.HasLogged("cannot be read"));
    }

    [Fact]
    public async Task Usage_telemetry_is_off_in_both_ways()
    {
        Environment.SetEnvironmentVariable(BusRegistration.UsageTelemetryVariable, null);

        await using var service = await Start(_ => { });

        Assert.Equal("false", Environment.GetEnvironmentVariable(BusRegistration.UsageTelemetryVariable));
        Assert.False(service.Get<IOptions<UsageTelemetryOptions>>().Value.Enabled);
    }

    protected abstract void AddBus(IServiceCollection services, Action<IBusRegistrationConfigurator> addServices);

    private protected Task<TestService> Start(Action<IBusRegistrationConfigurator> addServices) =>
        TestService.Start(settings: null, services => AddBus(services, addServices));

    private sealed class Thrower : IConsumer<Doomed>
    {
        public Task Consume(ConsumeContext<Doomed> context) => throw (context.Message.Trouble is { } trouble
            ? new StoreException(trouble, "The store is in trouble.")
            : new InvalidOperationException("It broke."));
    }
}

public sealed class InMemoryBusTests : BusContract
{
    protected override void AddBus(IServiceCollection services, Action<IBusRegistrationConfigurator> addServices) =>
        services.AddInMemoryBus(addServices);
}
