namespace Holdfast.Contracts;

/// <summary>The same iterations of each of some points. A run's jobs are a list of these.</summary>
/// <param name="Points">By their places, from 0 and rising.</param>
/// <param name="Start">How many iterations of each come before these.</param>
public sealed record JobBatch(IReadOnlyList<int> Points, int Start, int Count)
{
    public long CountJobs() => (long)Points.Count * Count;
}

/// <summary>Asks a sequential run's rule for the batch after these. Asking twice gives the same answer.</summary>
/// <param name="Committed">The batches whose jobs are all committed.</param>
public sealed record BatchRequested(Guid Run, Guid Stamp, RunPlan Plan, IReadOnlyList<JobBatch> Committed)
    : IRunMessage
{
    /// <summary>Whether the store may have lost the points of earlier batches, which are then written again.</summary>
    public bool Rewrites { get; init; }
}

/// <param name="Next">Null if the run has had its last batch, or if its outcomes could not be read.</param>
public sealed record BatchDecided(Guid Run, Guid Stamp, JobBatch? Next) : IRunMessage
{
    public string? Warning { get; init; }

    /// <summary>A part that must be made again before the rule can decide.</summary>
    public DamagedPart? Damage { get; init; }

    /// <summary>The cause, if the list of parts could not be read.</summary>
    public string? LostOutput { get; init; }
}
