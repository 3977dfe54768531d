using MassTransit;

namespace Holdfast.Cluster.Tests;

public abstract class SagaContract
{
    [Fact]
    public async Task Each_run_keeps_its_own_state_from_message_to_message()
    {
        await using var service = await Start();
        var (first, second) = (await Open(service), await Open(service));

        await service.Publish(new TallyRaised(first, 1));
        await service.Publish(new TallyRaised(second, 10));
        await service.Publish(new TallyOpened(first, DateTimeOffset.UnixEpoch));
        await service.Publish(new TallyRaised(first, 2));

        await Eventually.True(() => service.Received<TallyChanged>().Count == 3);
        Assert.Equal([new(first, 1), new(second, 10), new(first, 3)], service.Received<TallyChanged>());
    }

    [Fact]
    public async Task A_message_for_a_run_that_has_not_begun_is_dropped()
    {
        await using var service = await Start();
        var run = await Open(service);

        await service.Publish(new TallyRaised(Guid.NewGuid(), 1));
        await service.Publish(new TallyRaised(run, 2));

        await Eventually.True(() => !service.Received<TallyChanged>().IsEmpty);
        Assert.Equal([new(run, 2)], service.Received<TallyChanged>());
        Assert.False(service.HasLogged("cannot be read"));
    }

    private protected abstract Task<TestService> Start();

    private protected abstract Task<Guid> NewRun(TestService service);

    private protected async Task<Guid> Open(TestService service, int minute = 0)
    {
        var run = await NewRun(service);
        await service.Publish(new TallyOpened(run, DateTimeOffset.UnixEpoch.AddMinutes(minute)));
        return run;
    }
}

public sealed class InMemorySagaTests : SagaContract
{
    private protected override Task<TestService> Start() => TestService.Start(
        settings: null,
        services => services.AddInMemoryBus(bus => TallySaga.AddTo(bus).InMemoryRepository()));

    private protected override Task<Guid> NewRun(TestService service) => Task.FromResult(Guid.NewGuid());
}
