namespace Holdfast.Engine.Partitioning.Graphs;

/// <summary>Ever smaller graphs, in each of which the pairs that talk most have become one node.</summary>
/// <param name="Graphs">The first is the given one.</param>
/// <param name="Groups">For each but the last, which node of the next each of its nodes became.</param>
internal sealed record Coarsening(List<TrafficGraph> Graphs, List<int[]> Groups)
{
    /// <param name="enough">It stops at this many nodes, or when few more pairs can be made.</param>
    public static Coarsening Of(TrafficGraph graph, int enough)
    {
        var levels = new Coarsening([graph], []);
        var largest = Math.Max(2, 2 * graph.Sizes.Sum() / enough);
        while (graph.Count > enough)
        {
            var (groupOfNode, groups) = Match(graph, largest);
            if (groups > 0.95 * graph.Count)
            {
                break;
            }

            levels.Groups.Add(groupOfNode);
            levels.Graphs.Add(graph = graph.Regroup(groupOfNode, groups));
        }

        return levels;
    }

    /// <summary>The numbers below the count, in an order that looks random and never changes.</summary>
    public static int[] Shuffled(int count, long seed = 0)
    {
        var order = new int[count];
        var random = RandomKey.Of(seed, count).Stream();
        for (var next = 0; next < count; next++)
        {
            var place = random.NextIndex(next + 1);
            order[next] = order[place];
            order[place] = next;
        }

        return order;
    }

    private static (int[] GroupOfNode, int Groups) Match(TrafficGraph graph, int largest)
    {
        var partner = new int[graph.Count];
        Array.Fill(partner, -1);
        foreach (var node in Shuffled(graph.Count))
        {
            if (partner[node] < 0)
            {
                var other = HeaviestFreeNeighbour(graph, node, partner, largest - graph.Sizes[node]);
                partner[node] = other;
                partner[other] = node;
            }
        }

        // Groups keep the order of their nodes, and with it whatever locality the ids had.
        var groupOfNode = new int[graph.Count];
        var groups = 0;
        for (var node = 0; node < graph.Count; node++)
        {
            groupOfNode[node] = partner[node] < node ? groupOfNode[partner[node]] : groups++;
        }

        return (groupOfNode, groups);
    }

    /// <returns>The node itself if it has none.</returns>
    private static int HeaviestFreeNeighbour(TrafficGraph graph, int node, int[] partner, int largest)
    {
        var best = node;
        var most = 0.0;
        var neighbours = graph.NeighboursOf(node);
        var traffic = graph.TrafficOf(node);
        for (var edge = 0; edge < neighbours.Length; edge++)
        {
            // By size, or large nodes would swallow all around them.
            var other = neighbours[edge];
            var size = graph.Sizes[neighbours[edge]];
            if (partner[other] < 0 && size <= largest && traffic[edge] / size > most)
            {
                best = other;
                most = traffic[edge] / size;
            }
        }

        return best;
    }
}
