using System.Diagnostics;
using StackExchange.Redis;

namespace Holdfast.Soak;

/// <summary>What a cluster holds on to.</summary>
/// <param name="Megabytes">Resident in the processes that are never killed.</param>
/// <param name="RunKeys">Those in Redis that belong to runs.</param>
internal sealed record Footprint(double Megabytes, int Queues, int RunKeys, int OtherKeys)
{
    public static async Task<Footprint> Measure(RunningCluster cluster, Servers servers)
    {
        var queues =
            (await servers.QueueNames()).Count(name => name.StartsWith(cluster.Prefix, StringComparison.Ordinal));
        await using var redis = await ConnectionMultiplexer.ConnectAsync($"{servers.Redis},allowAdmin=true");
        var keys = (string[])(await redis.GetDatabase().ExecuteAsync("KEYS", $"{cluster.Prefix}:*"))!;
        var ofRuns = keys.Count(key => key.Contains(":run:", StringComparison.Ordinal));
        return new Footprint(MeasureMegabytes(cluster), queues, ofRuns, keys.Length - ofRuns);
    }

    public static double MeasureMegabytes(RunningCluster cluster) =>
        cluster.Processes.Where(each => Saboteur.IsWitness(each.Name)).Sum(each => ResidentBytes(each.Handle.Id)) / 1e6;

    public override string ToString() =>
        $"{Megabytes:0} MB, {Queues} queues, {RunKeys} keys of runs and {OtherKeys} others";

    private static long ResidentBytes(int id)
    {
        using var process = Process.GetProcessById(id);
        return process.WorkingSet64;
    }
}
