using System.Runtime.CompilerServices;
using Holdfast.Results.Parts;

namespace Holdfast.Results.Summaries;

/// <summary>Follows one iteration through some blocks of a table of curves, and keeps a grid up to date.</summary>
internal sealed class IterationCursor
{
    private readonly Queue<StoredGroup> later = [];
    private readonly BlockDecoder[] decoders;
    private readonly int[] perStep;
    private Cells cells;
    private StepRun[] steps = [];
    private int run;
    private int rowInRun;

    /// <summary>Whether the grid has yet to be given the cells that did not change.</summary>
    private bool isStale;
    private bool isCleared;

    /// <param name="iteration">Its place in the grid, whose columns are those of the blocks.</param>
    /// <param name="perStep">The grid's columns that are 0 at a step with no row.</param>
    public IterationCursor(ValueGrid grid, int iteration, ColumnBlocks layout, int[] blocks, int[] perStep)
    {
        var first = layout.StartOf(blocks[0]);
        decoders =
            Array.ConvertAll(blocks, block => new BlockDecoder(layout.StartOf(block) - first, layout.SizeOf(block)));
        cells = new Cells(grid, iteration);
        this.perStep = perStep;
    }

    /// <summary>Whether its last row lies before the step.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>Takes its next group. Only the first is loaded before its turn.</summary>
    public ValueTask Add(StoredGroup group)
    {
        later.Enqueue(group);
        return steps.Length == 0 ? LoadNext() : default;
    }

    /// <summary>At a step for which it has no row, it keeps the values of its last.</summary>
    /// <returns>False if it needs <see cref="LoadNext"/> first, and then this again.</returns>
    public bool TryAdvanceTo(double step)
    {
        if (run == steps.Length && later.TryPeek(out var next) && next.Entry.Steps[0].First <= step)
        {
            return false;
        }

        if (run == steps.Length || steps[run].First + rowInRun > step)
        {
            HasEnded = run == steps.Length && later.Count == 0;
            ClearPerStep();
            return true;
        }

        do
        {
            ReadRow();
        }
        while (run < steps.Length && steps[run].First + rowInRun <= step);

        return run < steps.Length || !later.TryPeek(out next) || next.Entry.Steps[0].First > step;
    }

    public async ValueTask LoadNext()
    {
        var group = later.Dequeue();
        foreach (var (decoder, bytes) in decoders.Zip(await group.Load()))
        {
            decoder.Start(bytes);
        }

        Array.Clear(cells.Values);
        steps = group.Entry.Steps;
        run = 0;
        rowInRun = 0;
        isStale = true;
    }

    private void ReadRow()
    {
        foreach (var decoder in decoders)
        {
            decoder.ReadRow(ref cells);
        }

        for (var column = 0; isStale && column < cells.Values.Length; column++)
        {
            cells.Set(column, cells.Values[column]);
        }

        isStale = false;
        isCleared = false;
        rowInRun = rowInRun + 1 == steps[run].Count ? 0 : rowInRun + 1;
        run += rowInRun == 0 ? 1 : 0;
    }

    private void ClearPerStep()
    {
        foreach (var column in isCleared ? [] : perStep)
        {
            cells.ClearInGrid(column);
        }

        isStale = true;
        isCleared = true;
    }

    private readonly struct Cells(ValueGrid grid, int iteration) : ICellSink
    {
        public double[] Values { get; } = new double[grid.Columns];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Integer(int column, long value) => Set(column, value);

        public void Real(int column, double value) => Set(column, CellNumbers.OfReal(value));

        public void Raw(int column, ReadOnlySpan<byte> text) => Set(column, CellNumbers.OfRaw(text));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Set(int column, double value) => grid.Set(column, iteration, Values[column] = value);

        public void ClearInGrid(int column)
        {
            if (grid[column][iteration] != 0)
            {
                grid.Set(column, iteration, 0);
            }
        }
    }
}
