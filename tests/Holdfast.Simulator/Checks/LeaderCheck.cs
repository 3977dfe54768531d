using Holdfast.Simulator.Store;

namespace Holdfast.Simulator.Checks;

/// <summary>Checks that no two processes take themselves for one service's leader.</summary>
internal sealed class LeaderCheck(VirtualCluster cluster, VirtualRedis redis)
{
    public void CheckLeases()
    {
        var leaders = cluster.Nodes
            .Where(node => node is { Process.IsDead: false, Leadership: Lease { Token: not null } })
            .CountBy(node => node.Process.Service);
        foreach (var (service, count) in leaders)
        {
            // A store that forgets a lease may grant it again while its holder still believes in it.
            ViolationException.Unless(count == 1 || redis.HasLost, $"{count} processes lead {service}.");
        }
    }
}
