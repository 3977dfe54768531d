using Holdfast.Hosting;

namespace Holdfast.Soak;

/// <summary>Kills and freezes a cluster's processes, and restarts its servers.</summary>
internal sealed class Saboteur(RunningCluster cluster, Servers servers, Random random)
{
    public const string LeaderKill = "kill -9 of a leader";

    /// <summary>These are frozen but never killed, or a leak in them could not show.</summary>
    public static bool IsWitness(string name) => name.EndsWith("-1", StringComparison.Ordinal) && name != "gateway-1";

    /// <summary>Returns once a freeze is over, or a server is back. A killed process is restarted meanwhile.</summary>
    /// <returns>The kind of fault, and its victim.</returns>
    public async Task<(string Kind, string Victim)> Strike()
    {
        switch (random.Next(20))
        {
            case 0:
                await servers.RestartRabbitMq();
                return ("restart", "RabbitMQ");
            case 1 or 2:
                await servers.RestartRedis();
                return ("kill -9", "Redis");
            case 3:
                return ("stop", Send(Signal.Terminate, "worker"));
            case < 9:
                return ("kill -9", Send(Signal.Kill, "worker"));
            case < 14:
                var service = PickService();
                return service == "gateway" ? ("kill -9", Send(Signal.Kill, service)) : await KillLeader(service);
            case var luck:
                var frozen = luck < 17 ? "worker" : PickService();
                var victim = frozen is "worker" or "gateway"
                    ? Pick(frozen, mayBeWitness: true).Handle
                    : await cluster.LeaderOf(frozen);
                var name = NameOf(victim);
                victim.Send(Signal.Stop);
                await Task.Delay(random.Next(500, 8000));
                victim.Send(Signal.Continue);
                return ("freeze", name);
        }
    }

    /// <summary>A witness may not die, so one that leads is frozen until its standby has taken the lease.</summary>
    public async Task<(string Kind, string Victim)> KillLeader(string service)
    {
        var leader = await cluster.LeaderOf(service);
        if (IsWitness(NameOf(leader)))
        {
            var witness = leader;
            witness.Send(Signal.Stop);
            try
            {
                await Eventually.True(async () => (leader = await cluster.LeaderOf(service)) != witness);
            }
            finally
            {
                witness.Send(Signal.Continue);
            }
        }

        var name = NameOf(leader);
        return (leader.Send(Signal.Kill) ? LeaderKill : "missed kill", name);
    }

    private string NameOf(ProcessHandle process) =>
        cluster.Processes.Where(each => each.Handle == process).Select(each => each.Name).FirstOrDefault("");

    private string Send(Signal signal, string service)
    {
        var (name, victim) = Pick(service, mayBeWitness: false);
        victim.Send(signal);
        return name;
    }

    /// <summary>The coordinator has most to recover, so it is picked four times as often as another.</summary>
    private string PickService()
    {
        var services = cluster.Processes.Select(each => each.Service).Distinct().Where(name => name != "worker");
        List<string> weighted = [.. services, "coordinator", "coordinator", "coordinator"];
        return weighted[random.Next(weighted.Count)];
    }

    private (string Name, ProcessHandle Handle) Pick(string service, bool mayBeWitness)
    {
        var candidates = cluster.Processes
            .Where(each => each.Service == service && (mayBeWitness || !IsWitness(each.Name)))
            .ToList();
        var (_, name, handle) = candidates[random.Next(candidates.Count)];
        return (name, handle);
    }
}
