using Holdfast.Coordinator.Replicas;

namespace Holdfast.Coordinator.Jobs;

/// <summary>Sends replicated leases to the voter, and acts on its verdicts.</summary>
public sealed class LeaseVotes(JobState run, DateTimeOffset now)
{
    private const int MostPolls = 256;

    /// <summary>A slow copy is waited for this long after the quorum, so that a liar is named at once.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    private ReplicationSettings Replication => run.Plan.Replication;

    /// <returns>Null if no vote is due.</returns>
    public LeaseVotesRequested? Request()
    {
        var polls = new List<LeasePoll>();
        foreach (var lease in run.Leases.Open.Where(lease => lease is { Vote: not null, Result: null }))
        {
            var vote = lease.Vote!;
            var ballots = ListBallots(lease);
            vote.QuorumAt = ballots.Count >= Replication.CountQuorum() ? vote.QuorumAt ?? now : null;
            var isComplete = !lease.IsHeld || now - vote.QuorumAt > Grace;
            var isNews = vote.QuorumAt is not null && ballots.Count != vote.Undecided;
            if (isNews && isComplete && !(now - vote.AskedAt < RunRecord.RetryAfter) && polls.Count < MostPolls)
            {
                vote.AskedAt = now;
                polls.Add(new LeasePoll(lease.Jobs, ballots));
            }
        }

        return polls.Count == 0 ? null : new LeaseVotesRequested(run.CorrelationId, Replication, polls);
    }

    public void Record(LeasesVoted voted)
    {
        foreach (var verdict in voted.Verdicts)
        {
            if (run.Leases.Find(verdict.Jobs) is not { Vote: { } vote } lease
                || verdict.Grants.Except(ListBallots(lease).Select(ballot => ballot.Grant)).Any())
            {
                continue;
            }

            vote.AskedAt = null;
            vote.Undecided = verdict.Grants.Count;
            if (verdict.Winner is not null)
            {
                run.Finish(lease, verdict.Winner, now);
                verdict.Dissents.ToList().ForEach(Quarantine);
            }
        }
    }

    /// <summary>Runs afresh each lease that has no majority, and no copy to come that could give it one.</summary>
    public void RestartDeadlocked(IReadOnlyList<string> workers)
    {
        foreach (var lease in run.Leases.Open.Where(lease => lease is { Result: null, IsHeld: false }))
        {
            var ballots = ListBallots(lease);
            var awaitsVerdict = ballots.Count >= Replication.CountQuorum() && ballots.Count != lease.Vote!.Undecided;
            if (awaitsVerdict || workers.Any(worker => LeaseDealer.FindCopyFor(lease, worker) is not null))
            {
                continue;
            }

            var isSplit = ballots.DistinctBy(ballot => ballot.Result.FormatClaim()).Count() > 1;
            lease.Vote = new VoteProgress { Splits = (lease.Vote?.Splits ?? 0) + (isSplit ? 1 : 0) };
            run.StartAfresh(lease);
            if (isSplit)
            {
                CountSplit(lease, ballots.Count);
            }
        }
    }

    private static List<LeaseBallot> ListBallots(OpenLease lease) =>
        [.. lease.Copies.Select(copy => copy.Ballot).OfType<LeaseBallot>()];

    private void CountSplit(OpenLease lease, int ballots)
    {
        run.CountRecovery($"The copies of {run.Jobs.Describe(lease.Jobs.First)} found no majority.");
        if (lease.Vote?.Splits > SplitVotes.MostTries)
        {
            run.StopsAs = SplitVotes.GiveUp(run.History, Replication, ballots);
        }
    }

    private void Quarantine(Dissent dissent)
    {
        var worker = dissent.Worker;
        if (run.Workers.Quarantined.Contains(worker))
        {
            return;
        }

        run.Workers.Quarantine(worker);
        foreach (var lease in run.Leases.Open.Where(lease => lease.Copies.Exists(copy => copy.IsWorkOf(worker.Equals))))
        {
            lease.Copies = lease.Copies.ConvertAll(copy => copy.IsWorkOf(worker.Equals) ? new LeaseCopy() : copy);
            lease.Vote?.Undecided = 0;
        }

        run.History.CountDissent(dissent, run.Epoch, run.History.Counts.Rounds + 1, run.Work.Steps);
    }
}
