namespace Holdfast.Coordinator.Jobs;

/// <summary>A lease that has been dealt and is not yet committed.</summary>
public sealed class OpenLease
{
    /// <summary>After so many, its jobs run one by one and alone, so that the next death names the job.</summary>
    public const int DeathsBeforeIsolation = 2;

    public required JobRange Jobs { get; init; }

    /// <summary>One, or one for each replica, or two with a backup. None once it has its result.</summary>
    public List<LeaseCopy> Copies { get; set; } = [];

    public LeaseResult? Result { get; set; }

    /// <summary>Workers that have died holding it, since its last checkpoint.</summary>
    public int Deaths { get; set; }

    /// <summary>
    /// For jobs that are committed already: the damaged part that running them again is to bring back.
    /// </summary>
    public string? Repairs { get; set; }

    /// <summary>Null unless it is replicated, and a copy has finished.</summary>
    public VoteProgress? Vote { get; set; }

    public bool IsHeld => Copies.Exists(copy => copy.IsHeld);

    public bool IsSuspect => Deaths >= DeathsBeforeIsolation;

    public WorkDone Work => Result?.Work ?? Copies.MaxBy(copy => copy.Work.Steps)?.Work ?? default;

    public double Done => Result is null ? Copies.Select(copy => copy.Done).DefaultIfEmpty().Max() : Jobs.Count;

    public static OpenLease Of(JobRange jobs, int copies)
    {
        var lease = new OpenLease { Jobs = jobs };
        lease.StartAfresh(copies);
        return lease;
    }

    public void StartAfresh(int copies)
    {
        Copies = [.. Enumerable.Range(0, copies).Select(_ => new LeaseCopy())];
        Result = null;
    }

    /// <summary>The items that its copies' checkpoints are made of.</summary>
    public IEnumerable<string> ListCheckpointItems() =>
        from checkpoint in Copies.SelectMany(copy => copy.Checkpoints)
        let states = checkpoint.Saved?.Shards.SelectMany(shard => shard.Chain) ?? []
        let chunks =
            states.SelectMany(state => state.Checksums.Select((_, chunk) => ResultNames.OfChunk(state.Name, chunk)))
        from name in chunks.Append(checkpoint.Rows)
        select name;
}

/// <summary>How far the vote on a lease has got.</summary>
public sealed class VoteProgress
{
    /// <summary>When it first had enough ballots for a vote.</summary>
    public DateTimeOffset? QuorumAt { get; set; }

    public DateTimeOffset? AskedAt { get; set; }

    /// <summary>How many ballots there were when the voter last found no winner.</summary>
    public int Undecided { get; set; }

    /// <summary>How often all its copies have run, and have found no majority.</summary>
    public int Splits { get; set; }
}
