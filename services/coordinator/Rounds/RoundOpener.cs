namespace Holdfast.Coordinator.Rounds;

/// <summary>
/// Puts a round together from the schedule, the checkpoint policy and the advice, and sends its orders.
/// </summary>
internal sealed class RoundOpener(RunContext context, RunState run, RunPlan plan, RoundSchedule rounds)
{
    /// <summary>
    /// Workers often join together, and each new epoch costs a checkpoint. Meanwhile the load-balancer may take them in
    /// with none.
    /// </summary>
    private const int RoundsBeforeTakingInWorkers = 5;

    /// <summary>Whether the run is to be saved and let go: to suspend it, or to change its workers.</summary>
    public bool WantsCheckpointOnly =>
        run.Asked == RunChange.Suspend
        || (run.Workers.IsGathered && rounds.Workers.Count > 1)
        || (rounds.Replicas?.ListWorkers() ?? rounds.Workers).Intersect(run.Workers.Leaving).Any()
        || (rounds.RoundsWithUnusedWorkers >= RoundsBeforeTakingInWorkers
            && plan.Checkpoints.Policy != CheckpointPolicy.None);

    public void OpenFirstRound()
    {
        // A merge of no rows makes the result files, and can do so while the workers make their copies.
        var merge = run.Output.Merged is null ? run.RequestMerge(rounds.Iterations.Frontier, isLast: false) : null;
        Open(isCheckpointOnly: false);
        context.Ask(merge);
    }

    public void OpenNextRound()
    {
        var merge = run.RequestMerge(rounds.Iterations.Frontier, isLast: false);
        var isCheckpointOnly = WantsCheckpointOnly;
        if (rounds.Replicas is not null)
        {
            context.Replicas.Repair(isCheckpointOnly);
        }

        Open(isCheckpointOnly);
        context.Ask(merge);
    }

    /// <summary>
    /// Every worker must know where every tile is, so a round that changes that is published once for all. So is each
    /// round of an embedded run, where it is passed by reference. Otherwise each worker gets a small order of its own.
    /// </summary>
    public void SendOrders(bool isRepeat)
    {
        var round = rounds.Current with { IsRepeat = isRepeat };
        if (!run.IsOnCluster || !rounds.KeepsPlacement)
        {
            context.Send(round);
            return;
        }

        context.Send(rounds.Replicas is null ? null : new VoteRequested(round.Run, round));
        var others = run.Workers.Members.Union(run.Checkpoints.Pending?.ListOwing() ?? []);
        context.Outbox.AddRange(RoundOrdered.ForEachWorker(round, others));
    }

    private void Open(bool isCheckpointOnly)
    {
        var stamp = MassTransit.NewId.NextGuid();
        var clock = run.Checkpoints.Clock;
        var takesCheckpoint = isCheckpointOnly || (run.Checkpoints.Pending is null && clock.IsDue(rounds.Steps));
        var checkpoint = takesCheckpoint ? run.Checkpoints.Order(rounds, stamp) : null;
        if (!isCheckpointOnly && rounds.Replicas is not { Rebuilt: [_, ..] })
        {
            context.Advice.ApplyMove();
        }

        var mostSteps = isCheckpointOnly ? 0 : clock.StepsUntilDue(rounds.Steps);
        var round = rounds.PlanNext(run.CorrelationId, run.Epoch, stamp, mostSteps);
        round = (rounds.Replicas?.AddTo(round, plan.Replication) ?? round) with
        {
            Checkpoint = checkpoint,
            AllowsBackups = !isCheckpointOnly && !round.Cut.IsMove && context.Advice.ListSpares().Count > 0,
            Shares = context.Advice.ChooseShares(round.Round),
            Faults = RehearsedFaults.Arm(plan, run, rounds.Steps),
        };
        rounds.Open(round, context.Now);
        context.Advice.ApplyBackups();
        SendOrders(isRepeat: false);
    }
}
