namespace Holdfast.Engine.Events.Ordering;

/// <summary>
/// Cuts time into cells one lookahead long, numbered in order. With no lookahead, each time is a cell of its own.
/// </summary>
internal readonly struct TimeGrid
{
    /// <summary>
    /// Adding it rounds to a whole number in the low bits. Larger sums still rise, only more coarsely.
    /// </summary>
    private const double Rounder = 1L << 52;

    private readonly double scale;
    private readonly double offset;

    public TimeGrid(double lookahead)
    {
        var hasLookahead = double.IsNormal(1 / lookahead);
        scale = hasLookahead ? 1 / lookahead : 1;
        offset = hasLookahead ? Rounder : 0;
    }

    public bool HasOneTimeInACell => offset == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong CellOf(double time) => BitConverter.DoubleToUInt64Bits((time * scale) + offset);
}

/// <summary>
/// A stretch of time in which no entity can affect another: the events that lie both before a bound and in one cell.
/// Only the bound makes it safe. Keeping to a cell lets a window be taken as one whole bucket.
/// </summary>
internal readonly struct Window(TimeGrid grid, Instant start, Instant bound)
{
    public Instant Start { get; } = start;

    public Instant Bound { get; } = bound;

    public ulong Cell { get; } = grid.CellOf(start.Time);

    public bool CoversCell => grid.CellOf(Bound.Time) > Cell;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(Instant instant) => instant < Bound && grid.CellOf(instant.Time) <= Cell;
}
