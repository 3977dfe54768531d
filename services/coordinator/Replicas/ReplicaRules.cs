using Holdfast.Coordinator.Rounds;
using Holdfast.Hosting;

namespace Holdfast.Coordinator.Replicas;

/// <summary>
/// Acts on the voter's verdicts, which take the place of the shards' reports, and replaces lost copies.
/// </summary>
internal sealed class ReplicaRules(
    RunContext context,
    RunState run,
    RunPlan plan,
    RoundSchedule rounds,
    ReplicaSet replicas)
{
    public RunEvent Take(RoundVoted verdict)
    {
        if (verdict.Failure is null)
        {
            return Accept(verdict);
        }

        if (verdict.Failure.Kind != FaultKind.NoMajority || ++run.Splits <= SplitVotes.MostTries)
        {
            return context.Rollback.Judge(verdict.Failure, hasCopies: true);
        }

        if (SplitVotes.GiveUp(run.History, plan.Replication, replicas.CountFewestCopies()) == RunStatus.Suspended)
        {
            return RunEvent.Suspended;
        }

        context.Send(new VotesDiscredited(run.CorrelationId));
        return RunEvent.Failed;
    }

    /// <summary>A verdict is repeated while the barrier holds, and may show that a checkpoint cannot end.</summary>
    public RunEvent TakeRepeat(RoundVoted verdict)
    {
        // A voter that has restarted holds the vote again, and does not say whose losses made it fail.
        GiveUpCheckpointOf(verdict.Failure is null
            ? verdict.Absent.Select(copy => copy.Worker).Concat(verdict.LostSince)
            : replicas.ListWorkers());
        return context.Barrier.Check();
    }

    /// <returns>Lost workers that the run cannot go on without.</returns>
    public List<string> CountLosses()
    {
        GiveUpCheckpointOf([]);
        return replicas.ListFatal(ListLost(), plan.Replication.CountQuorum());
    }

    /// <summary>Before a round is planned. One that only takes a checkpoint gets no new copy.</summary>
    public void Repair(bool isCheckpointOnly)
    {
        var history = run.History;
        ListLost().ForEach(replicas.DropAllOn);
        var workers = isCheckpointOnly ? [] : run.Workers.Fill(plan.Speculation.Spares);
        var repairs = replicas.Repair(plan.Replication, workers, run.Workers.Sites, context.Now);
        rounds.Workers = replicas.ListOldest();
        history.Counts = history.Counts with { Repairs = history.Counts.Repairs + repairs };
        var reason = new Prospect(repairs > 0 ? "lost copy" : "better place", 0, 0, 0);
        foreach (var (shard, worker) in replicas.Rebuilt)
        {
            var decision = new Decision(DecisionKind.Repair, run.Epoch, rounds.Current.Round, rounds.Steps, reason);
            history.Decisions.Add(decision with { Shard = shard, To = worker });
            history.Mark(new(MarkKind.Repair, $"A copy of shard {shard} was built on {worker}", worker));
        }

        var fewest = replicas.CountFewestCopies();
        var wanted = plan.Replication.CountCopies();
        if (fewest < wanted && !isCheckpointOnly)
        {
            history.Warn([$"Too few workers were free to rebuild a copy. The run went on with {fewest} of {wanted}."]);
        }
    }

    private RunEvent Accept(RoundVoted verdict)
    {
        var round = rounds.Current;
        replicas.CloseRound(verdict, context.Now);
        foreach (var dissent in verdict.Dissents)
        {
            run.Workers.Quarantine(dissent.Worker);
            replicas.DropAllOn(dissent.Worker);
            run.History.CountDissent(dissent, run.Epoch, round.Round, rounds.Steps);
        }

        GiveUpCheckpointOf(verdict.Absent.Select(copy => copy.Worker));
        foreach (var winner in verdict.Winners.Where(winner => winner.Report!.Rows is not null))
        {
            var losers = round.Orders[winner.Shard].ListCopies().Index().Where(copy => copy.Item != winner.Worker);
            run.Output.Stray.AddRange(
                losers.Select(loser => ResultNames.OfRows(run.Epoch, round.Round, winner.Shard, loser.Index)));
        }

        var reports = verdict.Winners.Select(winner => winner.Report!).ToList();
        return context.Closer.Close(reports, RoundSampling.IsEventful(verdict));
    }

    /// <summary>Among replicas, a checkpoint is given up if a worker that owes a part of it is lost.</summary>
    private void GiveUpCheckpointOf(IEnumerable<string> absent)
    {
        // A worker may have gone after its save came.
        context.Barrier.TakeSaves();
        if (run.Checkpoints.Pending?.ListOwing().Intersect(ListLost().Concat(absent)).Any() == true)
        {
            run.Checkpoints.GiveUp();
        }
    }

    private List<string> ListLost() =>
        [.. run.Workers.ListDead(replicas.ListWorkers()).Union(replicas.ListRestarted(run.Workers.Sites))];
}
