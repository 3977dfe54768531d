using Holdfast.Hosting;

namespace Holdfast.ReplicaVoter;

/// <summary>The vote on one lease. Parts are named after their bytes, so equal claims mean equal rows.</summary>
public static class LeaseVote
{
    public static LeaseVerdict Decide(Guid run, LeasePoll poll, ReplicationSettings settings)
    {
        var isByzantine = settings.Mode == ReplicationMode.Byzantine;
        var alike = poll.Ballots
            .Where(ballot => !isByzantine || IsGenuine(run, poll.Jobs, ballot))
            .GroupBy(ballot => ballot.Result.FormatClaim())
            .OrderByDescending(group => group.Count())
            .ToList();
        List<long> grants = [.. poll.Ballots.Select(ballot => ballot.Grant)];

        // Where nobody was expected to lie, one copy is as likely to be wrong as another.
        if (alike is not [var leading, ..]
            || leading.Count() < settings.CountQuorum()
            || (!isByzantine && alike.Count > 1))
        {
            return new LeaseVerdict(poll.Jobs, grants, Winner: null, []);
        }

        var winner = leading.First().Result;
        var dissents =
            from ballot in alike.Skip(1).SelectMany(wrong => wrong)
            where ballot.IsOwnWork
            select new Dissent(Shard: 0, ballot.Worker, Compare(ballot.Result, winner)) { Key = ballot.Key };
        return new LeaseVerdict(poll.Jobs, grants, winner, [.. dissents]);
    }

    private static bool IsGenuine(Guid run, JobRange jobs, LeaseBallot ballot) =>
        ballot.Key is null
        || WorkerKeys.IsSignedBy(
            ballot.Key,
            LeaseReported.FormatForSigning(run, jobs, ballot.Worker, ballot.Result),
            ballot.Signature);

    private static string Compare(LeaseResult wrong, LeaseResult right) => (wrong.Fault, right.Fault) switch
    {
        (not null, null) => "it failed where the others did not",
        (null, not null) => "it did not fail as the others did",
        _ => "its output differed",
    };
}
