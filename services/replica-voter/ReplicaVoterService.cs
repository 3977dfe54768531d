using Holdfast.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.ReplicaVoter;

public static class ReplicaVoterService
{
    public static Task<int> Run() => ServiceHost.RunWithLease("replica-voter", bus =>
    {
        bus.AddSingleton<Quarantine>();
        bus.AddSingleton<BallotConsumer>();
        bus.AddConsumer<BallotConsumer>();
        bus.AddConsumer<LeaseVoteConsumer>();
        bus.AddConsumer<QuarantineConsumer>();
    });
}
