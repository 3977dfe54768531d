using Holdfast.Hosting;

namespace Holdfast.ReplicaVoter;

/// <summary>
/// The vote on one round. Once every shard has a majority it still waits for the other copies, for as long as their
/// workers show signs of life, so that all start the next round together and a liar is named at once.
/// </summary>
/// <param name="openedAt">In seconds, as are all times here.</param>
/// <param name="earlierSeconds">How long the round before took.</param>
public sealed class Election(RoundOpened round, double openedAt, double earlierSeconds)
{
    /// <summary>A live copy may lag the majority by this long, or by this many rounds if that is more.</summary>
    private const double LeastGraceSeconds = 3;
    private const int RoundsOfGrace = 4;

    /// <summary>A new copy may have to load the model first.</summary>
    private const double NewCopyGraceSeconds = 20;

    /// <summary>How long a majority is waited for, once some copies have ended the round.</summary>
    private const double LeastTimeoutSeconds = 5;
    private const int RoundsOfTimeout = 10;

    private readonly ShardVote[] shards =
        [.. round.Orders.Select((order, shard) => new ShardVote(shard, order, round.Replication, round.Quorum))];
    private double? settledAt;
    private double? overdueSince;
    private double? noQuorumSince;

    public RoundOpened Round => round;

    public RoundVoted? Verdict { get; private set; }

    /// <summary>Until every shard had a majority.</summary>
    public double Seconds => settledAt - openedAt ?? earlierSeconds;

    private IEnumerable<BallotCast> Ballots => shards.SelectMany(shard => shard.Ballots);

    public void Count(BallotCast ballot)
    {
        if (ballot.Stamp != round.Stamp || shards.ElementAtOrDefault(ballot.Shard) is not { } shard)
        {
            return;
        }

        if (Verdict is not null)
        {
            NoteLoss(ballot, Verdict);
        }
        else if (shard.Awaits(ballot.Worker) && IsGenuine(ballot))
        {
            shard.Count(ballot);
        }
    }

    /// <returns>The verdict, the one time that it is reached.</returns>
    public RoundVoted? TryDecide(double now, VoterLiveness liveness)
    {
        if (Verdict is not null)
        {
            return null;
        }

        var failure = shards.Select(shard => shard.FindFailure(round.Run)).OfType<RunFaulted>().FirstOrDefault();
        return Verdict = failure is not null ? Fail(failure)
            : Array.TrueForAll(shards, shard => shard.HasWinner) ? Settle(now, liveness)
            : GiveUpIfOverdue(now, liveness);
    }

    /// <summary>A copy that fails after its vote has no other way to tell that it will store no checkpoint.</summary>
    private void NoteLoss(BallotCast ballot, RoundVoted verdict)
    {
        var isNews = ballot.Trouble is not null && !verdict.LostSince.Contains(ballot.Worker);
        if (isNews && round.Orders[ballot.Shard].ListCopies().Contains(ballot.Worker) && IsGenuine(ballot))
        {
            Verdict = verdict with { LostSince = [.. verdict.LostSince, ballot.Worker] };
        }
    }

    private bool IsGenuine(BallotCast ballot) =>
        round.Replication != ReplicationMode.Byzantine
        || !round.Keys.TryGetValue(ballot.Worker, out var keys)
        || WorkerKeys.IsSignedBy(keys, ballot.FormatForSigning(), ballot.Signature);

    private RoundVoted Fail(RunFaulted failure) =>
        new(round.Run, round.Stamp) { Failure = failure with { Run = round.Run, Stamp = round.Stamp } };

    private RoundVoted? GiveUpIfOverdue(double now, VoterLiveness liveness)
    {
        bool IsPresent(CopyName copy) => liveness.IsPresent(copy.Worker, round.Keys.GetValueOrDefault(copy.Worker));

        var shouldBeOver = Ballots.Any(ballot => ballot.Trouble?.Kind is FaultKind.NoMajority or FaultKind.NoQuorum)
            || Array.TrueForAll(shards, shard => shard.Ballots.Any(ballot => ballot.Report is not null));
        overdueSince = shouldBeOver ? overdueSince ?? now : null;
        var usual = Math.Max(earlierSeconds, overdueSince - openedAt ?? 0);
        var least = round.Previous is null ? NewCopyGraceSeconds : LeastTimeoutSeconds;
        var isOverdue = now - overdueSince > Math.Max(least, RoundsOfTimeout * usual);

        // Only heartbeats that come back can restore a quorum, so the length of its round does not matter.
        noQuorumSince = Array.Exists(shards, shard => shard.LacksQuorum(IsPresent)) ? noQuorumSince ?? now : null;
        var hasLostQuorum = now - noQuorumSince > LeastTimeoutSeconds;
        if (!isOverdue && !hasLostQuorum)
        {
            return null;
        }

        var isDisputed = shards.Any(shard => !shard.HasWinner && shard.IsDisputed);
        var kind = isDisputed ? FaultKind.NoMajority : FaultKind.NoQuorum;
        return Fail(new RunFaulted(round.Run, kind, "Too few copies agreed in time."));
    }

    private RoundVoted? Settle(double now, VoterLiveness liveness)
    {
        settledAt ??= now;
        var dissents = shards.SelectMany(shard => shard.ListDissents()).ToList();
        dissents.AddRange(ListEquivocators().ExceptBy(dissents.ConvertAll(each => each.Worker), each => each.Worker));
        var absent = shards.SelectMany(shard => shard.ListExcused()).ToList();
        foreach (var copy in shards.SelectMany(shard => shard.Outstanding))
        {
            var isNew = round.Previous is null || round.Orders[copy.Shard].Rebuilt.Contains(copy.Worker);
            var grace = Math.Max(isNew ? NewCopyGraceSeconds : LeastGraceSeconds, RoundsOfGrace * Seconds);
            var isGivenUp = dissents.Exists(dissent => dissent.Worker == copy.Worker)
                || liveness.IsGone(copy.Worker, round.Keys.GetValueOrDefault(copy.Worker));
            if (!isGivenUp && now - settledAt <= grace)
            {
                return null;
            }

            absent.Add(copy);
            if (!isGivenUp && !isNew && round.Replication == ReplicationMode.Byzantine)
            {
                dissents.Add(new Dissent(copy.Shard, copy.Worker, "it fell silent"));
            }
        }

        // Each shard may have a majority by luck, but when most workers are wrong the fault is hardly theirs.
        var workers = round.Orders.SelectMany(order => order.ListCopies()).Distinct().Count();
        if (2 * dissents.DistinctBy(dissent => dissent.Worker).Count() > workers)
        {
            return Fail(new RunFaulted(round.Run, FaultKind.NoMajority, "Most workers were outvoted in one round."));
        }

        return new RoundVoted(round.Run, round.Stamp)
        {
            Winners = Array.ConvertAll(shards, shard => shard.Elect(round.Epoch + round.Round)),
            Dissents = dissents.ConvertAll(each => each with { Key = round.Keys.GetValueOrDefault(each.Worker) }),
            Absent = absent,
        };
    }

    /// <summary>Workers that sent peers wrong data. It takes a quorum of accusers, so that one is honest.</summary>
    private IEnumerable<Dissent> ListEquivocators()
    {
        var enough = round.Replication == ReplicationMode.Byzantine ? round.Quorum : int.MaxValue;
        var accused = Ballots
            .SelectMany(ballot => ballot.Accused, (ballot, worker) => (Accuser: ballot.Worker, Worker: worker))
            .Distinct()
            .CountBy(charge => charge.Worker);
        foreach (var (worker, _) in accused.Where(each => each.Value >= enough))
        {
            var shard = round.Orders.TakeWhile(order => !order.ListCopies().Contains(worker)).Count();
            if (shard < shards.Length)
            {
                yield return new Dissent(shard, worker, "it sent others what its fellow copies did not");
            }
        }
    }
}
