namespace Holdfast.Contracts;

/// <summary>Rows that a shard has put in the store.</summary>
/// <param name="NextIteration">The lowest iteration in them that has not been merged.</param>
public sealed record StagedRows(string Name, ulong Checksum, int NextIteration);

/// <summary>Asks for staged rows to be added to the result files. Doing it twice gives the same files.</summary>
/// <param name="Stamp">Ties the answer to this request.</param>
/// <param name="Before">What the last merge left, or null if the files are to be made.</param>
/// <param name="Frontier">The lowest iteration that has not finished. Later ones must wait for it.</param>
/// <param name="IsLast">
/// Whether the run is ending, so that unfinished iterations are dropped and all others kept.
/// </param>
public sealed record MergeRequested(
    Guid Run,
    int Epoch,
    Guid Stamp,
    MergedOutput? Before,
    IReadOnlyList<StagedRows> Rows,
    int Frontier,
    bool IsLast) : IRunMessage
{
    /// <summary>Whether an unfinished iteration's rows are set aside when they are dropped, for a resume.</summary>
    public bool KeepsDropped { get; init; }

    /// <summary>Staged rows that a checkpoint needs, and that must stay though they have been merged.</summary>
    public IReadOnlyList<string> Pinned { get; init; } = [];

    /// <summary>Rows that a beaten copy may have staged, and that nothing needs.</summary>
    public IReadOnlyList<string> Stray { get; init; } = [];
}

public sealed record RowsMerged(Guid Run, Guid Stamp, MergedOutput Output) : IRunMessage;

/// <summary>All that one merge must tell the next.</summary>
/// <param name="Frontier">The one iteration that may be partly written.</param>
/// <param name="StateHash">Chains the entities' final state of each finished iteration.</param>
/// <param name="Waiting">Staged rows that hold iterations beyond the frontier.</param>
/// <param name="Spent">Staged rows that were used up. The next merge deletes them, as this one may be repeated.</param>
public sealed record MergedOutput(
    int Frontier,
    IReadOnlyList<TableFile> Files,
    UInt128 StateHash,
    int Iterations,
    IReadOnlyList<Metric> Metrics,
    IReadOnlyList<StagedRows> Waiting,
    IReadOnlyList<string> Spent);

/// <param name="Written">The end of the file.</param>
/// <param name="Whole">The end of the last finished iteration's rows.</param>
public sealed record TableFile(string Name, bool IsInDigest, FileMark Written, FileMark Whole)
{
    /// <inheritdoc cref="TablePlan.Chosen"/>
    public IReadOnlyList<int>? Chosen { get; init; }

    /// <summary>Only the first table has it, and not in a checkpoint of version 0.1.0.</summary>
    public RowWidth? Width { get; init; }
}

/// <param name="Planned">How many cells of a row the run began with. A later version's model may write more.</param>
/// <param name="InDigest">How many of those are hashed.</param>
public sealed record RowWidth(int Planned, int InDigest)
{
    public static RowWidth Of(TablePlan table) =>
        new(table.Columns.Count, table.Columns.Count(column => !column.IsOutsideDigest));
}

/// <param name="Hash">Chains the rows up to here.</param>
public sealed record FileMark(long Length, UInt128 Hash);
