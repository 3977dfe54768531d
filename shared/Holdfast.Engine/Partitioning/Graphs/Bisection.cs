namespace Holdfast.Engine.Partitioning.Graphs;

/// <summary>
/// Recursive multilevel bisection: halves a coarse copy of the graph, refines that cut on each finer copy, and then
/// does the same to each half. So parts with consecutive numbers are neighbours.
/// </summary>
internal static class Bisection
{
    private const int CoarseEnough = 120;
    private const int Attempts = 8;

    public static int[] Cut(TrafficGraph graph, int parts)
    {
        var partOfNode = Divide(graph, parts);
        Refinement.Improve(graph, partOfNode, [.. Enumerable.Repeat((double)graph.Count / parts, parts)]);
        return partOfNode;
    }

    private static int[] Divide(TrafficGraph graph, int parts)
    {
        var partOfNode = new int[graph.Count];
        if (parts == 1 || graph.Count < 2)
        {
            return partOfNode;
        }

        int[] partsOfSide = [parts / 2, parts - (parts / 2)];
        var sides = Halve(graph, Array.ConvertAll(partsOfSide, share => (double)graph.Count * share / parts));
        for (var side = 0; side < 2; side++)
        {
            var count = 0;
            var places = Array.ConvertAll(sides, each => each == side ? count++ : -1);
            var within = Divide(graph.Regroup(places, count), partsOfSide[side]);
            for (var node = 0; node < graph.Count; node++)
            {
                partOfNode[node] += places[node] < 0 ? 0 : (side * partsOfSide[0]) + within[places[node]];
            }
        }

        return partOfNode;
    }

    private static int[] Halve(TrafficGraph graph, double[] targets)
    {
        var levels = Coarsening.Of(graph, CoarseEnough);
        var coarsest = levels.Graphs[^1];
        var sides = Coarsening.Shuffled(coarsest.Count).Take(Attempts)
            .Select(seed => Grow(coarsest, seed, targets))
            .MinBy(tried => PartitionQuality.Of(coarsest, tried, 2).Cut)!;
        for (var level = levels.Groups.Count - 1; level >= 0; level--)
        {
            sides = Array.ConvertAll(levels.Groups[level], group => sides[group]);
            Refinement.Improve(levels.Graphs[level], sides, targets);
        }

        return sides;
    }

    /// <summary>Side 0 grows from the seed, each time by the node that adds least to the cut.</summary>
    private static int[] Grow(TrafficGraph graph, int seed, double[] targets)
    {
        int[] sides = [.. Enumerable.Repeat(1, graph.Count)];
        double[] costs = [.. Enumerable.Range(0, graph.Count).Select(graph.DegreeOf)];
        var border = new PriorityQueue<int, (double Cost, int Node)>();
        for (int size = 0, unreached = seed; size < targets[0];)
        {
            if (!border.TryDequeue(out var node, out _))
            {
                node = unreached;
                unreached = (unreached + 1) % graph.Count;
            }

            if (sides[node] == 0)
            {
                continue;
            }

            sides[node] = 0;
            size = size + graph.Sizes[node];
            for (var edge = 0; edge < graph.NeighboursOf(node).Length; edge++)
            {
                var neighbour = graph.NeighboursOf(node)[edge];
                border.Enqueue(neighbour, (costs[neighbour] -= 2 * graph.TrafficOf(node)[edge], neighbour));
            }
        }

        Refinement.Improve(graph, sides, targets);
        return sides;
    }
}
