using System.Collections.Concurrent;

namespace Holdfast.Worker.Exchanges;

/// <summary>
/// Joins the threads of one process. Replicas must each judge what they are told, so they pass parcels as a cluster's
/// workers do, though by reference.
/// </summary>
internal sealed class SharedMemoryLinks(TimeProvider clock) : IWorkerLinks
{
    private readonly ConcurrentDictionary<string, ParcelRouter> routers = [];

    public IExchange OpenExchange(RoundOpened round, string worker, IExchange? before, Action wake) =>
        round.Replication == ReplicationMode.None
            ? new SharedMemoryExchange(round, before as SharedMemoryExchange, wake)
            : RouterOf(worker).Open(round, before, wake);

    public Task<bool> Reach(string worker, TimeSpan timeout) => Task.FromResult(false);

    private ParcelRouter RouterOf(string worker) => routers.TryGetValue(worker, out var router)
        ? router
        : routers.GetOrAdd(worker, new ParcelRouter(worker, Carry, macs: null, clock));

    private void Carry(List<(string Receiver, Parcel Parcel)> parcels) =>
        parcels.ForEach(each => RouterOf(each.Receiver).Route(each.Parcel));
}
