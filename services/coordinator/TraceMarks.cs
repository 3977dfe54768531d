namespace Holdfast.Coordinator;

/// <summary>The spans that are open. They are stored with the saga, so that any leader can end them.</summary>
public sealed class TraceMarks
{
    /// <summary>The stamp of the last round that was closed or given up.</summary>
    public Guid? EndedRound { get; set; }

    public DateTimeOffset? RolledBackAt { get; set; }

    public string? RollbackCause { get; set; }

    /// <summary>Whether the root span has been written, as it is when a run first stops.</summary>
    public bool HasRoot { get; set; }

    public DateTimeOffset? ResumedAt { get; set; }

    /// <summary>The counts as the metrics last had them. Null before the first time.</summary>
    public RunCounts? Counted { get; set; }
}
