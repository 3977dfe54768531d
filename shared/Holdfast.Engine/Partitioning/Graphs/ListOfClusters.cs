namespace Holdfast.Engine.Partitioning.Graphs;

/// <summary>
/// Spectral clustering as in section 5.4 of Inostrosa-Psijas and others. Each centre is the node that is furthest in
/// sum from the centres before it, and takes an equal number of the nearest nodes that are still free.
/// </summary>
internal static class ListOfClusters
{
    /// <summary>More parts than this are still told apart, if less sharply.</summary>
    private const int MostDimensions = 32;

    public static int[] Cut(TrafficGraph graph, int parts)
    {
        var dimensions = Math.Min(parts, MostDimensions);
        var rows = SpectralEmbedding.Of(graph, dimensions);
        var partOfNode = new int[graph.Count];
        var sums = new double[graph.Count];
        int[] free = [.. Enumerable.Range(0, graph.Count)];
        var centre = free.MaxBy(node => Distance(rows, dimensions, node, 0));
        for (var part = 0; part < parts; part++)
        {
            var ranked = Array.ConvertAll(free, node => (Distance: Distance(rows, dimensions, node, centre), node));
            Array.Sort(ranked);
            var taken = free.Length / (parts - part);
            foreach (var (distance, node) in ranked)
            {
                partOfNode[node] = part;
                sums[node] = sums[node] + distance;
            }

            free = Array.ConvertAll(ranked[taken..], each => each.node);
            centre = free.DefaultIfEmpty().MaxBy(node => sums[node]);
        }

        Refinement.Improve(graph, partOfNode, [.. Enumerable.Repeat((double)graph.Count / parts, parts)]);
        return partOfNode;
    }

    private static double Distance(double[] rows, int dimensions, int node, int other)
    {
        var sum = 0.0;
        for (var column = 0; column < dimensions; column++)
        {
            var gap = rows[(node * dimensions) + column] - rows[(other * dimensions) + column];
            sum += gap * gap;
        }

        return Math.Sqrt(sum);
    }
}
