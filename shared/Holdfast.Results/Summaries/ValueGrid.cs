namespace Holdfast.Results.Summaries;

/// <summary>A value for each column and each iteration of a batch. They all start empty, which is NaN.</summary>
internal sealed class ValueGrid
{
    private readonly double[] values;
    private readonly bool[] hasChanged;
    private readonly int stride;
    private int iterations;

    public ValueGrid(int columns, int mostIterations)
    {
        // An odd number of cache lines, or one iteration's values would compete for a few places in the cache.
        stride = ((mostIterations + 7) & ~7) | 8;
        values = GC.AllocateUninitializedArray<double>(columns * stride);
        hasChanged = new bool[columns];
    }

    public int Columns => hasChanged.Length;

    public ReadOnlySpan<double> this[int column] => values.AsSpan(column * stride, iterations);

    public void StartBatch(int size)
    {
        iterations = size;
        Array.Fill(values, double.NaN);
    }

    /// <summary>Threads may set different iterations at once.</summary>
    public void Set(int column, int iteration, double value)
    {
        values[(column * stride) + iteration] = value;
        if (!hasChanged[column])
        {
            hasChanged[column] = true;
        }
    }

    /// <summary>Whether any of its values was set since this was last asked.</summary>
    public bool TakeChange(int column)
    {
        var was = hasChanged[column];
        hasChanged[column] = false;
        return was;
    }
}
