using Holdfast.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.ReplicaVoter;

public static class ReplicaVoterService
{
    private const string Name = "replica-voter";

    public static Task<int> Run() => ServiceHost.Run(Name, (services, settings) =>
    {
        _ = Task.Run(MessageWarmUp.Run);
        services.AddLease(Name);
        services.AddSingleton<Quarantine>();
        services.AddSingleton<BallotConsumer>();
        services.AddClusterBus(settings, bus =>
        {
            bus.AddConsumer<BallotConsumer>();
            bus.AddConsumer<LeaseVoteConsumer>();
            bus.AddConsumer<QuarantineConsumer>();
        });
    });
}
