using Holdfast.Worker.Exchanges;

namespace Holdfast.Worker.Replicas;

/// <summary>What the copies of one shard have told this worker of one batch or notice.</summary>
/// <param name="voters">The workers of those copies.</param>
internal sealed class Poll(IReadOnlyList<string> voters, ReplicationMode mode, int quorum, double openedAt)
{
    private readonly Fingerprint?[] votes = new Fingerprint?[voters.Count];
    private List<Parcel>? payloads;
    private Fingerprint? agreed;
    private int fetches;

    /// <summary>In seconds since the round began, as are all times here.</summary>
    public double OpenedAt => openedAt;

    public bool IsDecided { get; private set; }

    public bool HasAsked => fetches > 0;

    /// <summary>When it was agreed, or when its payload was last asked for.</summary>
    public double? WaitsSince { get; private set; }

    /// <summary>Whether every copy has spoken, and there is no majority.</summary>
    public bool IsSplit => agreed is null && Array.TrueForAll(votes, vote => vote is not null);

    /// <summary>Whether two copies have said different things.</summary>
    public bool IsDisputed => votes.OfType<Fingerprint>().Distinct().Count() > 1;

    /// <summary>A worker's first word is its vote. A later one can only bring the payload that it voted for.</summary>
    /// <param name="liars">Gets each worker that is found to have voted against the majority.</param>
    /// <returns>The payload, the one time that it becomes fit to use.</returns>
    public Parcel? Count(Parcel parcel, double now, ISet<string> liars)
    {
        var seat = SeatOf(parcel.Sender);
        if (seat < 0 || (votes[seat] ??= parcel.Hash) != parcel.Hash)
        {
            return null;
        }

        if (parcel.HasPayload && !IsDecided && payloads?.Exists(kept => kept.Hash == parcel.Hash) != true)
        {
            (payloads ??= []).Add(parcel);
        }

        if (agreed is null && votes.AsSpan().Count(parcel.Hash) >= quorum)
        {
            agreed = parcel.Hash;
            WaitsSince = now;
        }

        for (var each = 0; agreed is not null && mode == ReplicationMode.Byzantine && each < votes.Length; each++)
        {
            if (votes[each] is { } vote && vote != agreed)
            {
                liars.Add(voters[each]);
            }
        }

        // With no liars to fear, the first payload wins.
        var winner = payloads?.Find(kept => kept.Hash == agreed || mode == ReplicationMode.Crash);
        if (winner is not null)
        {
            IsDecided = true;
            payloads = null;
            WaitsSince = null;
        }

        return winner;
    }

    public bool HasVoteOf(string worker) => SeatOf(worker) is >= 0 and var seat && votes[seat] is not null;

    /// <summary>Once it is agreed: another of those who voted for it each time.</summary>
    public string ChooseSupplier(double now)
    {
        var agreeing = voters.Where((_, seat) => votes[seat] == agreed).ToList();
        WaitsSince = now;
        return agreeing[fetches++ % agreeing.Count];
    }

    private int SeatOf(string worker)
    {
        var seat = voters.Count - 1;
        while (seat >= 0 && voters[seat] != worker)
        {
            seat--;
        }

        return seat;
    }
}
