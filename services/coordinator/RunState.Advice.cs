using Holdfast.Coordinator.Advice;
using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Coordinator;

/// <summary>Takes or drops advice, and records what came of it.</summary>
public sealed partial class RunState
{
    private const int AMove = -1;

    public void Consider(MoveAdvised move)
    {
        if (Plan!.Balancing != BalancingPolicy.None && Rounds!.Advice.IsFresh(move.Basis, Rounds.Current!))
        {
            Rounds.Advice.Move = move;
        }
    }

    /// <returns>Whether the open round has gained a backup, and must be announced again.</returns>
    public bool Consider(BackupAdvised backup)
    {
        var rounds = Rounds!;
        var open = Rounds!.Current!;
        if (!rounds.Advice.IsFresh(backup.Basis, open))
        {
            return false;
        }

        if (!backup.IsForOpenRound)
        {
            rounds.Advice.Backups.RemoveAll(earlier => earlier.Shard == backup.Shard);
            rounds.Advice.Backups.Add(backup);
            return false;
        }

        var canReplay = backup.Basis.Round == open.Round - 1 && !Plan!.IsOptimistic;
        return canReplay && !rounds.Reports.Exists(report => report.Shard == backup.Shard) && TryBackUp(backup);
    }

    /// <summary>Between rounds.</summary>
    public RoundClosed DescribeRound()
    {
        var rounds = Rounds!;
        var closed = Rounds!.Current!;
        var basis = new AdviceBasis(CorrelationId, Epoch, rounds.Advice.Placement, closed.Round);
        var outcomes = rounds.Reports.OrderBy(report => report.Shard).Select(report => new ShardOutcome(
            // A shard's replicas move together, so to an advisor they are one worker, as slow as their slowest.
            rounds.Replicas is null ? rounds.Workers[report.Shard] : $"shard-{report.Shard}",
            report.Steps,
            report.WorkSeconds,
            report.Unfinished,
            report.Measure)
        {
            Loser = report.IsFromBackup ? closed.Orders[report.Shard].Worker : closed.Orders[report.Shard].Backup,
        });
        return new RoundClosed(basis, Plan!, [.. outcomes])
        {
            ShardOfTile = rounds.Cut.ShardOfTile,
            Spares = ListSpares(),
            Joiners = ListJoiners(),
            NextSteps = rounds.Cut.Steps,
            TargetSeconds = rounds.TargetSeconds,
            Checkpoint = closed.Checkpoint?.Number ?? 0,
            Steps = rounds.Steps,
            Progress = rounds.Iterations.CountDone() / Plan!.Iterations,
        };
    }

    /// <summary>Members with no shard.</summary>
    private List<string> ListSpares() => Plan!.Speculation.IsEnabled && Rounds!.Replicas is null
        ? [.. Crew.Members.Intersect(Crew.Offered).Except(Rounds.Workers)]
        : [];

    private List<string> ListJoiners()
    {
        var wanted = Rounds is { Replicas: null } ? CountWantedShards() - Rounds.Workers.Count : 0;
        var allowed = Crew.CountAvailable() - Crew.Members.Count;
        return [.. Crew.Offered.Except(Crew.Members).Take(Math.Min(wanted, allowed))];
    }

    private int CountWantedShards() => Math.Min(Plan!.Tiles, Crew.CountWorking(Plan.Speculation.Spares));

    /// <summary>Before the next round is opened.</summary>
    private void MoveIfAdvised()
    {
        var rounds = Rounds!;
        if (rounds is not { Advice.Move: { } move, Cut.ShardOfTile: var before }
            || !PendingAdvice.Fits(move, before, rounds.Workers.Count, ListJoiners()))
        {
            return;
        }

        var tiles = before.Where((shard, tile) => move.ShardOfTile[tile] != shard).Count();
        rounds.Move(move.ShardOfTile, move.Joiners);
        Crew.Members = [.. Crew.Members, .. move.Joiners];
        History.Counts = History.Counts with { Migrations = History.Counts.Migrations + tiles };
        rounds.Advice.Taken[AMove] =
            new Decision(DecisionKind.Move, Epoch, rounds.Current!.Round + 1, rounds.Steps, move.Prospect)
            {
                Tiles = tiles,
            };
    }

    /// <summary>Once it has been opened, and before it is announced.</summary>
    private void BackUpIfAdvised()
    {
        var advice = Rounds!.Advice;
        advice.Backups.ForEach(backup => TryBackUp(backup));
        advice.Move = null;
        advice.Backups = [];
    }

    private bool TryBackUp(BackupAdvised backup)
    {
        var rounds = Rounds!;
        var open = Rounds!.Current!;
        var isFree = ListSpares().Contains(backup.Worker) && open.Orders.All(order => order.Backup != backup.Worker);
        if (!open.AllowsBackups
            || !isFree
            || open.Orders.ElementAtOrDefault(backup.Shard) is not { Backup: null } order)
        {
            return false;
        }

        var orders = open.Orders.ToArray();
        orders[backup.Shard] = order with { Backup = backup.Worker };
        rounds.Current = open with { Orders = orders };
        History.Counts = History.Counts with { Speculations = History.Counts.Speculations + 1 };
        rounds.Advice.Taken[backup.Shard] =
            new Decision(DecisionKind.Backup, Epoch, open.Round, rounds.StepsAtOpening, backup.Prospect)
            {
                From = order.Worker,
                To = backup.Worker,
            };
        return true;
    }

    /// <summary>Once every shard has reported.</summary>
    private void RecordOutcomes()
    {
        var rounds = Rounds!;
        foreach (var (shard, decision) in rounds.Advice.Taken)
        {
            var reports = rounds.Reports.FindAll(report => shard == AMove || report.Shard == shard);
            History.Decisions.Add(decision with
            {
                Seconds = reports.Max(report => report.WorkSeconds / Math.Max(1, report.Steps)),
                CostSeconds = reports.Max(report => report.Measure.MoveSeconds),
                Winner = shard == AMove ? null : rounds.Workers[shard],
            });
            if (shard != AMove)
            {
                Output.CountStray(ResultNames.OfRows(Epoch, decision.Round, shard, reports[0].IsFromBackup ? 0 : 1));
            }
        }

        rounds.Advice.Taken = [];
    }
}
