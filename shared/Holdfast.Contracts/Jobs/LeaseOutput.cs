namespace Holdfast.Contracts;

/// <summary>
/// Finished rows in the store. A part is named after a hash of its bytes, so whoever makes it again writes the same
/// item, and a late or repeated lease harms nothing.
/// </summary>
/// <param name="Checksum">Of its header, which holds those of its blocks.</param>
/// <param name="ReceiptChecksum">Of the item beside it, with the hashes that a commit reads in place of rows.</param>
public sealed record PartReference(string Id, int HeaderBytes, ulong Checksum, ulong ReceiptChecksum);

/// <summary>How much of a lease has been simulated.</summary>
public readonly record struct WorkDone(long Steps, long Events, long Late)
{
    public static WorkDone operator +(WorkDone one, WorkDone other) =>
        new(one.Steps + other.Steps, one.Events + other.Events, one.Late + other.Late);
}

/// <summary>What a lease came to. Every honest worker gives the same.</summary>
/// <param name="Parts">In order. There is one, unless the rows are many.</param>
public sealed record LeaseResult(IReadOnlyList<PartReference> Parts, WorkDone Work)
{
    /// <summary>Set if the model threw and the run must stop. The parts then hold the jobs before that one.</summary>
    public ModelFault? Fault { get; init; }

    /// <summary>All that copies vote on.</summary>
    public string FormatClaim() =>
        $"{string.Join(' ', Parts)} {Work} {Fault?.Iteration} {Fault?.Step} {Fault?.Entity}";
}

/// <summary>A lease part of the way through: all that another worker needs to go on with it.</summary>
/// <param name="Finished">How many of its jobs have ended.</param>
/// <param name="Rows">The item that holds its rows so far.</param>
/// <param name="Saved">The job that it is in the middle of, if any.</param>
public sealed record LeaseCheckpoint(
    int Finished,
    WorkDone Work,
    string Rows,
    ulong RowsChecksum,
    SavedIteration? Saved);

/// <summary>A part that has been committed, and has since been lost or changed.</summary>
/// <param name="Jobs">Those of the lease that made it.</param>
public sealed record DamagedPart(JobRange Jobs, string Id);
