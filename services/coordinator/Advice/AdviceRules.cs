using Holdfast.Coordinator.Rounds;

namespace Holdfast.Coordinator.Advice;

/// <summary>Takes or drops the advisors' moves, backups and CPU shares, and tells them how each round went.</summary>
internal sealed class AdviceRules(RunContext context, RunState run, RunPlan plan, RoundSchedule rounds)
{
    /// <summary>The resource-manager answers each round, so long rounds alone are no sign that it has gone.</summary>
    private const int MostUnansweredRounds = 4;

    private static readonly TimeSpan LongestManagersSilence = TimeSpan.FromSeconds(3);

    private readonly PendingAdvice advice = rounds.Advice;

    public void Consider(MoveAdvised move)
    {
        if (plan.Balancing != BalancingPolicy.None && advice.IsFresh(move.Basis, rounds.Current))
        {
            advice.Move = move;
        }
    }

    public void Consider(BackupAdvised backup)
    {
        var open = rounds.Current;
        if (!advice.IsFresh(backup.Basis, open))
        {
            return;
        }

        if (!backup.IsForOpenRound)
        {
            advice.Backups.RemoveAll(earlier => earlier.Shard == backup.Shard);
            advice.Backups.Add(backup);
            return;
        }

        var canReplay = backup.Basis.Round == open.Round - 1 && !plan.IsOptimistic;
        var hasReported = run.CurrentState != nameof(RunSaga.Stepping)
            || context.Services.Inbox.FindReports(open.Run, open.Stamp).Exists(report => report.Shard == backup.Shard);
        if (canReplay && !hasReported && TryBackUp(backup))
        {
            context.Opener.SendOrders(isRepeat: true);
        }
    }

    public void Consider(SharesAdvised advised)
    {
        var areSound = advised.Shares.Values.All(share => share is >= CpuSettings.LeastShare and <= 100);
        if (areSound && advised.Basis.Epoch == run.Epoch && advised.Basis.Round >= advice.SharesRound)
        {
            advice.Shares = advised.Shares;
            advice.SharesRound = advised.Basis.Round;
            advice.SharesAt = context.Now;
        }
    }

    /// <summary>Before the next round is planned.</summary>
    public void ApplyMove()
    {
        var before = rounds.Cut.ShardOfTile;
        if (advice.Move is not { } move || !PendingAdvice.Fits(move, before, rounds.Workers.Count, ListJoiners()))
        {
            return;
        }

        var tiles = before.Where((shard, tile) => move.ShardOfTile[tile] != shard).Count();
        rounds.Move(move.ShardOfTile, move.Joiners);
        run.Workers.Members = [.. run.Workers.Members, .. move.Joiners];
        run.History.Counts = run.History.Counts with { Migrations = run.History.Counts.Migrations + tiles };
        advice.Taken[PendingAdvice.AllShards] =
            new(DecisionKind.Move, run.Epoch, rounds.Current.Round + 1, rounds.Steps, move.Prospect) { Tiles = tiles };
    }

    /// <summary>Once a round has been opened, and before its orders are sent.</summary>
    public void ApplyBackups()
    {
        advice.Backups.ForEach(backup => TryBackUp(backup));
        advice.Move = null;
        advice.Backups = [];
    }

    /// <returns>See <see cref="RoundOpened.Shares"/>.</returns>
    public Dictionary<string, double>? ChooseShares(int round)
    {
        if (plan.Cpu.Policy == CpuPolicy.None)
        {
            return null;
        }

        advice.SharesAt ??= context.Now;
        if (round - advice.SharesRound > MostUnansweredRounds && context.Now - advice.SharesAt > LongestManagersSilence)
        {
            run.History.Warn(["The resource-manager did not answer, so for a time the workers had no CPU caps."]);
            return [];
        }

        // Until the manager has heard of every worker, they share alike.
        var equal = plan.Cpu.ShareAlike(rounds.Workers.Count);
        var isAdvised = rounds.Workers.All(advice.Shares.ContainsKey);
        return rounds.Workers.ToDictionary(worker => worker, worker => isAdvised ? advice.Shares[worker] : equal);
    }

    /// <summary>Records what came of the round's advice, and sends the advisors what the shards measured.</summary>
    public void CloseRound(IReadOnlyList<ShardReported> reports)
    {
        foreach (var (shard, decision) in advice.TakeDecisions())
        {
            var isMove = shard == PendingAdvice.AllShards;
            var affected = isMove ? reports : [reports[shard]];
            run.History.Decisions.Add(decision with
            {
                Seconds = affected.Max(report => report.WorkSeconds / Math.Max(1, report.Steps)),
                CostSeconds = affected.Max(report => report.Measure.MoveSeconds),
                Winner = isMove ? null : rounds.Workers[shard],
            });
            if (!isMove)
            {
                var loser = reports[shard].IsFromBackup ? 0 : 1;
                run.Output.Stray.Add(ResultNames.OfRows(run.Epoch, decision.Round, shard, loser));
            }
        }

        context.Send(run.NeedsAnotherRound ? Describe(reports) : null);
    }

    /// <summary>Members with no shard.</summary>
    public List<string> ListSpares() => plan.Speculation.IsEnabled && rounds.Replicas is null
        ? [.. run.Workers.Members.Intersect(run.Workers.Offered).Except(rounds.Workers)]
        : [];

    public int CountWantedShards() => Math.Min(plan.Tiles, run.Workers.CountWorking(plan.Speculation.Spares));

    private List<string> ListJoiners()
    {
        var wanted = rounds.Replicas is null ? CountWantedShards() - rounds.Workers.Count : 0;
        var allowed = run.Workers.CountAvailable() - run.Workers.Members.Count;
        return [.. run.Workers.Offered.Except(run.Workers.Members).Take(Math.Min(wanted, allowed))];
    }

    private RoundClosed Describe(IReadOnlyList<ShardReported> reports)
    {
        var closed = rounds.Current;
        var outcomes = reports.Select(report => new ShardOutcome(
            // A shard's replicas move together, so to an advisor they are one worker, as slow as their slowest.
            rounds.Replicas is null ? rounds.Workers[report.Shard] : $"shard-{report.Shard}",
            report.Steps,
            report.WorkSeconds,
            report.Unfinished,
            report.Measure)
        {
            Loser = report.IsFromBackup ? closed.Orders[report.Shard].Worker : closed.Orders[report.Shard].Backup,
        });
        return new RoundClosed(new(closed.Run, run.Epoch, advice.Placement, closed.Round), plan, [.. outcomes])
        {
            ShardOfTile = rounds.Cut.ShardOfTile,
            Spares = ListSpares(),
            Joiners = ListJoiners(),
            NextSteps = rounds.Cut.Steps,
            TargetSeconds = rounds.TargetSeconds,
            Checkpoint = closed.Checkpoint?.Number ?? 0,
            Steps = rounds.Steps,
            Progress = rounds.Iterations.Progress,
        };
    }

    private bool TryBackUp(BackupAdvised backup)
    {
        var open = rounds.Current;
        var isFree = ListSpares().Contains(backup.Worker) && open.Orders.All(order => order.Backup != backup.Worker);
        if (!open.AllowsBackups || !isFree || open.Orders.ElementAtOrDefault(backup.Shard) is not { Backup: null } late)
        {
            return false;
        }

        rounds.AddBackup(backup.Shard, backup.Worker);
        run.History.Counts = run.History.Counts with { Speculations = run.History.Counts.Speculations + 1 };
        advice.Taken[backup.Shard] = new(DecisionKind.Backup, run.Epoch, open.Round, rounds.Steps, backup.Prospect)
        {
            From = late.Worker,
            To = backup.Worker,
        };
        return true;
    }
}
