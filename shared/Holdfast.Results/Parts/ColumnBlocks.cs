namespace Holdfast.Results.Parts;

/// <summary>How a table's columns are cut into blocks, each of which can be read without the others.</summary>
/// <param name="Columns">Those after <c>Run</c>.</param>
internal readonly record struct ColumnBlocks(int Columns)
{
    /// <summary>One 32-bit mask tells which of so many cells have changed.</summary>
    public const int CellsInAMask = 32;

    private const int MostBlocks = 128;

    public int Width => CellsInAMask * Math.Max(1, DivideUp(Columns, CellsInAMask * MostBlocks));

    public int Count => DivideUp(Columns, Width);

    public int BlockOf(int column) => column / Width;

    public int StartOf(int block) => Math.Min(Columns, block * Width);

    public int SizeOf(int block) => StartOf(block + 1) - StartOf(block);

    private static int DivideUp(int number, int by) => (number + by - 1) / by;
}
