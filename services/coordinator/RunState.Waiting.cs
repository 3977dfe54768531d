namespace Holdfast.Coordinator;

/// <summary>Says why a run cannot start an epoch yet, or ever.</summary>
public sealed partial class RunState
{
    /// <summary>Long enough for a worker to be restarted.</summary>
    private static readonly TimeSpan LongestShortage = TimeSpan.FromSeconds(10);

    /// <summary>When it was first found to have too few workers to start on.</summary>
    public DateTimeOffset? ShortSince { get; set; }

    public int CountLeastWorkers() =>
        Plan is null ? 1
        : Rounds is null ? Replication.CountCopies() + Plan.Speculation.Spares
        : Replication.CountQuorum();

    /// <returns>Null if there is nothing to wait for.</returns>
    public string? DescribeWait(DateTimeOffset now)
    {
        if (Crew.Offered.Count == 0 || (!Crew.IsAdmitted && History.Status == RunStatus.Queued))
        {
            ShortSince = null;
            return Crew.Offered.Count == 0 ? WaitNotes.NoWorker : WaitNotes.OfQueue(Crew);
        }

        if (DescribeShortage() is { } shortage)
        {
            ShortSince ??= now;
            var mayPass = Upload is not null && DescribeShortage(Crew.Limit ?? int.MaxValue) is null;
            return mayPass && now - ShortSince < LongestShortage ? shortage : null;
        }

        return Crew.CountAvailable() < Replication.CountQuorum() ? WaitNotes.OfVote(Replication.CountQuorum()) : null;
    }

    /// <returns>Null unless it has never started, and has too few workers or too little CPU to.</returns>
    public string? DescribeShortage() => Rounds is null ? DescribeShortage(Crew.CountAvailable()) : null;

    private string? DescribeShortage(int workers) =>
        Replication.DescribeShortage(workers, Plan!.Speculation.Spares) is { } ofWorkers
            ? $"{ofWorkers} Add workers, or ask for fewer faults."
        : Plan.Cpu.DescribeShortage(workers) is { } ofCpu
            ? $"{ofCpu} Raise it, or lower --workers."
        : null;
}
