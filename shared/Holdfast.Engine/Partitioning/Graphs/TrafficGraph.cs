namespace Holdfast.Engine.Partitioning.Graphs;

/// <summary>
/// Who talks to whom and how much, in both directions together, as compressed sparse rows. A node stands for one
/// entity, or for several once the graph has been coarsened.
/// </summary>
public sealed class TrafficGraph
{
    private readonly int[] starts;
    private readonly int[] neighbours;
    private readonly double[] traffic;

    /// <param name="sizes">How many entities each node stands for.</param>
    /// <param name="links">Repeats add up. Those from a node to itself are dropped.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal TrafficGraph(int[] sizes, ReadOnlySpan<Link> links)
    {
        Sizes = sizes;
        starts = new int[sizes.Length + 2];
        foreach (var (from, to, amount) in links)
        {
            var count = from != to && amount > 0 ? 1 : 0;
            starts[from + 2] += count;
            starts[to + 2] += count;
        }

        for (var node = 2; node < starts.Length; node++)
        {
            starts[node] += starts[node - 1];
        }

        neighbours = new int[starts[^1]];
        traffic = new double[starts[^1]];
        foreach (var (from, to, amount) in links)
        {
            if (from != to && amount > 0)
            {
                var forth = starts[from + 1]++;
                var back = starts[to + 1]++;
                neighbours[forth] = to;
                traffic[forth] = amount;
                neighbours[back] = from;
                traffic[back] = amount;
            }
        }

        MergeRepeats();
    }

    public int Count => Sizes.Length;

    internal int[] Sizes { get; }

    /// <summary>Each is counted from both ends.</summary>
    internal int EdgeCount => starts[Count];

    /// <exception cref="ArgumentException">A link is not between two of the entities.</exception>
    public static TrafficGraph Of(int entities, IEnumerable<Link> links)
    {
        var all = CollectionsMarshal.AsSpan(links as List<Link> ?? [.. links]);
        foreach (var link in all)
        {
            if ((uint)link.From >= entities || (uint)link.To >= entities || !(link.Traffic is >= 0 and <= 1e200))
            {
                throw new ArgumentException($"{link} is not a finite traffic between two of {entities:N0} entities.");
            }
        }

        return new TrafficGraph([.. Enumerable.Repeat(1, entities)], all);
    }

    internal ReadOnlySpan<int> NeighboursOf(int node) => neighbours.AsSpan(starts[node]..starts[node + 1]);

    internal ReadOnlySpan<double> TrafficOf(int node) => traffic.AsSpan(starts[node]..starts[node + 1]);

    internal double DegreeOf(int node)
    {
        var sum = 0.0;
        foreach (var amount in TrafficOf(node))
        {
            sum += amount;
        }

        return sum;
    }

    /// <param name="groupOfNode">Counted from 0. A node whose group is negative is left out.</param>
    /// <returns>The graph whose nodes are the groups.</returns>
    internal TrafficGraph Regroup(int[] groupOfNode, int groups)
    {
        var sizes = new int[groups];
        var links = new List<Link>(EdgeCount / 2);
        for (var node = 0; node < Count; node++)
        {
            if (groupOfNode[node] < 0)
            {
                continue;
            }

            sizes[groupOfNode[node]] += Sizes[node];
            for (var edge = starts[node]; edge < starts[node + 1]; edge++)
            {
                if (neighbours[edge] > node && groupOfNode[neighbours[edge]] >= 0)
                {
                    links.Add(new Link(groupOfNode[node], groupOfNode[neighbours[edge]], traffic[edge]));
                }
            }
        }

        return new TrafficGraph(sizes, CollectionsMarshal.AsSpan(links));
    }

    private void MergeRepeats()
    {
        var latestEdgeTo = new int[Count];
        var kept = 0;
        Array.Fill(latestEdgeTo, -1);
        for (int node = 0, edge = 0; node < Count; node++)
        {
            for (starts[node] = kept; edge < starts[node + 1]; edge++)
            {
                ref var latest = ref latestEdgeTo[neighbours[edge]];
                if (latest >= starts[node])
                {
                    traffic[latest] += traffic[edge];
                    continue;
                }

                neighbours[kept] = neighbours[edge];
                traffic[kept] = traffic[edge];
                latest = kept++;
            }
        }

        starts[Count] = kept;
    }
}
