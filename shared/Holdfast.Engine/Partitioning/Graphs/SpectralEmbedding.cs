using System.Numerics;

namespace Holdfast.Engine.Partitioning.Graphs;

/// <summary>
/// Places each node by the eigenvectors of the normalised Laplacian that have the least eigenvalues. They are found by
/// subspace iteration: long on a coarse copy of the graph, and then briefly on each finer one. Any basis of their
/// space gives the same distances, so they are never told apart. Sums go in a fixed order, as every worker must find
/// the same partition.
/// </summary>
internal static class SpectralEmbedding
{
    private const int CoarseEnough = 400;
    private const int StepsBetweenOrthonormalising = 10;
    private const double MultiplicationsPerLevel = 1e8;
    private const int FewestSteps = 20;
    private const int MostSteps = 2000;
    private const int EdgesInAPart = 1 << 16;

    /// <returns>A row of that many numbers for each node.</returns>
    public static double[] Of(TrafficGraph graph, int dimensions)
    {
        var levels = Coarsening.Of(graph, CoarseEnough);
        var random = RandomKey.Of(0, 0).Stream();
        var rows = new double[levels.Graphs[^1].Count * dimensions];
        for (var cell = 0; cell < rows.Length; cell++)
        {
            rows[cell] = cell % dimensions == 0 ? 1 : random.NextUniform() - 0.5;
        }

        for (var level = levels.Groups.Count; level > 0; level--)
        {
            var coarse = Smooth(levels.Graphs[level], rows, dimensions);
            var groups = levels.Groups[level - 1];
            rows = new double[groups.Length * dimensions];
            for (var node = 0; node < groups.Length; node++)
            {
                coarse.AsSpan(groups[node] * dimensions, dimensions).CopyTo(rows.AsSpan(node * dimensions));
            }
        }

        return Smooth(graph, rows, dimensions);
    }

    /// <summary>Each step takes every node half way to the weighted mean of its neighbours.</summary>
    private static double[] Smooth(TrafficGraph graph, double[] rows, int dimensions)
    {
        double[] degrees = [.. Enumerable.Range(0, graph.Count).Select(graph.DegreeOf)];
        var work = (double)dimensions * (graph.EdgeCount + graph.Count);
        var steps = Math.Clamp((int)(MultiplicationsPerLevel / work), FewestSteps, MostSteps);
        var next = new double[rows.Length];
        for (var step = steps - 1; step >= 0; step--)
        {
            Step(graph, degrees, rows, next, dimensions);
            (rows, next) = (next, rows);
            if (step % StepsBetweenOrthonormalising == 0)
            {
                Orthonormalise(rows, degrees, dimensions);
            }
        }

        return rows;
    }

    /// <summary>No node's new row depends on another's, so the cores can share them out.</summary>
    private static void Step(TrafficGraph graph, double[] degrees, double[] rows, double[] next, int dimensions)
    {
        var parts = (graph.EdgeCount / EdgesInAPart) + 1;
        Parallel.For(0, parts, part =>
        {
            var end = (long)graph.Count * (part + 1) / parts;
            for (var node = (int)((long)graph.Count * part / parts); node < end; node++)
            {
                StepNode(graph, node, degrees[node], rows, next.AsSpan(node * dimensions, dimensions));
            }
        });
    }

    /// <summary>It takes two vectors' worth of columns at a time, so that their sums stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void StepNode(TrafficGraph graph, int node, double degree, double[] rows, Span<double> row)
    {
        var neighbours = graph.NeighboursOf(node);
        var traffic = graph.TrafficOf(node);
        var width = Vector<double>.Count;
        var column = 0;
        rows.AsSpan(node * row.Length, row.Length).CopyTo(row);
        for (; column + (2 * width) <= row.Length; column += 2 * width)
        {
            var low = new Vector<double>(row[column..]);
            var high = new Vector<double>(row[(column + width)..]);
            for (var edge = 0; edge < neighbours.Length; edge++)
            {
                var cell = (neighbours[edge] * row.Length) + column;
                var factor = traffic[edge] / degree;
                low += new Vector<double>(rows, cell) * factor;
                high += new Vector<double>(rows, cell + width) * factor;
            }

            low.CopyTo(row[column..]);
            high.CopyTo(row[(column + width)..]);
        }

        for (var edge = 0; column < row.Length && edge < neighbours.Length; edge++)
        {
            AddScaled(row[column..], rows.AsSpan((neighbours[edge] * row.Length) + column), traffic[edge] / degree);
        }
    }

    /// <summary>Gram and Schmidt's method on the columns, with each node weighted by its degree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Orthonormalise(double[] rows, double[] degrees, int dimensions)
    {
        var products = new double[dimensions];
        for (var column = 0; column < dimensions; column++)
        {
            var later = products.AsSpan(column);
            later.Clear();
            for (var node = 0; node < degrees.Length; node++)
            {
                var row = rows.AsSpan((node * dimensions) + column);
                AddScaled(later, row, degrees[node] * row[0]);
            }

            // A column with nothing left of it is set to zero.
            var scale = later[0] > 1e-200 ? 1 / Math.Sqrt(later[0]) : 0;
            for (var node = 0; node < degrees.Length; node++)
            {
                var row = rows.AsSpan((node * dimensions) + column, later.Length);
                row[0] *= scale;
                AddScaled(row[1..], later[1..], -row[0] * scale);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(Span<double> sum, ReadOnlySpan<double> added, double factor)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(sum);
        var addedVectors = MemoryMarshal.Cast<double, Vector<double>>(added);
        for (var place = 0; place < vectors.Length; place++)
        {
            vectors[place] += addedVectors[place] * factor;
        }

        for (var place = vectors.Length * Vector<double>.Count; place < sum.Length; place++)
        {
            sum[place] += added[place] * factor;
        }
    }
}
