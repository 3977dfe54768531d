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

    /// <summary>Only a worker's first parcel is a vote. A later one can only supply that vote's payload.</summary>
    /// <param name="liars">Gets each worker that is found to have voted against the majority.</param>
    /// <returns>The payload, the one time that it becomes fit to use.</returns>
    public Parcel? Count(Parcel parcel, double now, ISet<string> liars)
    {
        var index = IndexOf(parcel.Sender);
        if (index < 0 || (votes[index] ??= parcel.Hash) != parcel.Hash)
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

        // Under crash replication no copy lies, so the first payload wins.
        var winner = payloads?.Find(kept => kept.Hash == agreed || mode == ReplicationMode.Crash);
        if (winner is not null)
        {
            IsDecided = true;
            payloads = null;
            WaitsSince = null;
        }

        return winner;
    }

    public bool HasVoteOf(string worker) => IndexOf(worker) is >= 0 and var index && votes[index] is not null;

    /// <summary>Picks a worker to fetch the agreed payload from, a different one on each call.</summary>
    public string ChooseSupplier(double now)
    {
        var agreeing = voters.Where((_, index) => votes[index] == agreed).ToList();
        WaitsSince = now;
        return agreeing[fetches++ % agreeing.Count];
    }

    private int IndexOf(string worker)
    {
        var index = voters.Count - 1;
        while (index >= 0 && voters[index] != worker)
        {
            index--;
        }

        return index;
    }
}
