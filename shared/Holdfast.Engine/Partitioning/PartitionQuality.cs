using Holdfast.Engine.Partitioning.Graphs;

namespace Holdfast.Engine.Partitioning;

/// <param name="Cut">The share of the traffic that goes between parts.</param>
/// <param name="Balance">The entities of the largest part, over the mean.</param>
/// <param name="LoadBalance">The same for the messages that a part's entities send and receive.</param>
public sealed record PartitionQuality(double Cut, double Balance, double LoadBalance)
{
    /// <summary>The busiest part's work over the ideal, if crossing to another part doubles a message's cost.</summary>
    public double Cost => LoadBalance * (1 + Cut);

    public static PartitionQuality Of(TrafficGraph graph, int[] partOfNode, int parts)
    {
        var sizes = new double[parts];
        var loads = new double[parts];
        var crossing = 0.0;
        for (var node = 0; node < graph.Count; node++)
        {
            var neighbours = graph.NeighboursOf(node);
            var traffic = graph.TrafficOf(node);
            sizes[partOfNode[node]] += graph.Sizes[node];
            for (var edge = 0; edge < neighbours.Length; edge++)
            {
                loads[partOfNode[node]] += traffic[edge];
                crossing += partOfNode[neighbours[edge]] == partOfNode[node] ? 0 : traffic[edge];
            }
        }

        var all = loads.Sum();
        var balance = sizes.Max() / sizes.Average();
        return all > 0 ? new(crossing / all, balance, loads.Max() * parts / all) : new(0, balance, balance);
    }
}
