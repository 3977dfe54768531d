namespace Holdfast.Contracts;

/// <summary>Tells the replica-voter of a round that the workers hear of by <see cref="RoundOrdered"/>.</summary>
public sealed record VoteRequested(Guid Run, RoundOpened Round) : IRunMessage;

/// <summary>What one of a shard's copies says of a round. It stands in for the shard's report.</summary>
public sealed record BallotCast(Guid Run, Guid Stamp, int Shard, string Worker) : IRunMessage
{
    /// <summary>Null if the copy could not finish the round.</summary>
    public ShardReported? Report { get; init; }

    public RoundHashes? Hashes { get; init; }

    /// <summary>Why it could not.</summary>
    public RunFaulted? Trouble { get; init; }

    /// <summary>Workers that have sent this one something that the other replicas outvoted.</summary>
    public IReadOnlyList<string> Accused { get; init; } = [];

    /// <summary>Of <see cref="FormatForSigning"/>, where workers are processes and may lie.</summary>
    public byte[]? Signature { get; init; }

    /// <summary>All that honest copies agree on.</summary>
    public string FormatClaim() => Report is { } report
        ? $"{Hashes} {report.Steps} {report.Events} {report.Begun} {report.Finished} {report.Unfinished} "
            + $"{report.Rows?.Checksum} {report.Rows?.NextIteration} "
            + $"{report.Fault?.Iteration} {report.Fault?.Step} {report.Fault?.Entity}"
        : $"{Trouble?.Kind}";

    public string FormatForSigning() => $"{Stamp}\n{Shard}\n{Worker}\n{FormatClaim()}\n{string.Join('\n', Accused)}";
}

/// <summary>In hexadecimal: SHA-256 where a worker may lie, and otherwise XxHash128.</summary>
/// <param name="Batches">Of every batch and notice that the copy sent.</param>
/// <param name="State">Of the copy's snapshot at the end of the round, or empty if it has none.</param>
public sealed record RoundHashes(string Batches, string Output, string State);

/// <summary>The replica-voter's verdict on a round.</summary>
public sealed record RoundVoted(Guid Run, Guid Stamp) : IRunMessage
{
    /// <summary>By shard, the ballot that stands for its copies. Empty if the round has failed.</summary>
    public IReadOnlyList<BallotCast> Winners { get; init; } = [];

    public IReadOnlyList<Dissent> Dissents { get; init; } = [];

    /// <summary>Copies that were not waited for, and that are thought dead or slow but not wrong.</summary>
    public IReadOnlyList<CopyName> Absent { get; init; } = [];

    /// <summary>Workers that voted, and have since lost a copy. One may have owed a part of a checkpoint.</summary>
    public IReadOnlyList<string> LostSince { get; init; } = [];

    /// <summary>Set if a shard's copies found no majority, or agreed that they could not go on.</summary>
    public RunFaulted? Failure { get; init; }
}

public sealed record CopyName(int Shard, string Worker);

/// <summary>A copy that was found wrong.</summary>
/// <param name="Reason">Such as "its state differed".</param>
public sealed record Dissent(int Shard, string Worker, string Reason)
{
    /// <summary>See <see cref="WorkerSite.Key"/>.</summary>
    public string? Key { get; init; }
}

/// <summary>A run has proved not to be deterministic, so the workers that it outvoted may have been honest.</summary>
public sealed record VotesDiscredited(Guid Run);
