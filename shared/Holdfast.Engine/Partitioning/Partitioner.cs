using Holdfast.Engine.Partitioning.Graphs;

namespace Holdfast.Engine.Partitioning;

public enum Strategy
{
    Auto,
    Block,
    RoundRobin,
    Hash,
    Random,
    Spatial,
    Spectral,
    Bisection,
    Map,
}

/// <summary>Gives each entity a part. The answer follows from its arguments alone, on any machine.</summary>
public static class Partitioner
{
    private const uint FnvOffset = 2166136261;
    private const uint FnvPrime = 16777619;

    /// <param name="parts">No more than there are entities.</param>
    /// <param name="traffic">Only the strategies that need it ask for it.</param>
    public static int[] Assign(Strategy strategy, Model model, int parts, long seed, Lazy<TrafficGraph> traffic)
    {
        var ids = Enumerable.Range(0, model.EntityCount);
        return strategy switch
        {
            Strategy.Block => Tiling.RunsOf([.. ids], parts),
            Strategy.RoundRobin => [.. ids.Select(id => id % parts)],
            Strategy.Hash => [.. ids.Select(id => (int)Math.BigMul(Fnv(id) * (1UL << 32), (ulong)parts, out _))],
            Strategy.Random => Tiling.RunsOf(Coarsening.Shuffled(model.EntityCount, seed), parts),
            Strategy.Spatial => Tiling.RunsOf(HilbertCurve.Order(model), parts),
            Strategy.Spectral => ListOfClusters.Cut(traffic.Value, parts),
            Strategy.Bisection => Bisection.Cut(traffic.Value, parts),
            _ => throw new ArgumentOutOfRangeException(nameof(strategy)),
        };
    }

    /// <summary>Tries a few strategies on the traffic. Of equals it takes the simplest.</summary>
    public static (Strategy Strategy, int[] Parts) ChooseBest(Model model, int parts, Lazy<TrafficGraph> traffic) =>
        ((Strategy[])[Strategy.Block, Strategy.RoundRobin, Strategy.Bisection])
            .Select(strategy => (strategy, Parts: Assign(strategy, model, parts, seed: 0, traffic)))
            .MinBy(tried => PartitionQuality.Of(traffic.Value, tried.Parts, parts).Cost);

    /// <summary>FNV-1a of the id's bytes, lowest first. Its low bits follow the id's, so use the high.</summary>
    private static uint Fnv(int id)
    {
        var hash = FnvOffset;
        for (var shift = 0; shift < 32; shift += 8)
        {
            hash = (hash ^ (byte)(id >> shift)) * FnvPrime;
        }

        return hash;
    }
}
