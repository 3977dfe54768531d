using Holdfast.Coordinator.Replicas;

namespace Holdfast.Coordinator;

/// <summary>Keeps a replicated run's copies up to strength, and acts on the voter's verdicts.</summary>
public sealed partial class RunState
{
    /// <summary>How often its copies have found no majority since it last committed a checkpoint.</summary>
    public int Splits { get; set; }

    private ReplicationSettings Replication => Plan!.Replication;

    /// <returns>Lost workers that the run cannot go on without.</returns>
    public List<string> ListFatalLosses() => Rounds!.Replicas is { } replicas
        ? replicas.ListFatal(ListLost(replicas), Replication.CountQuorum())
        : Crew.DeadAmong(Rounds.Workers.Union(Checkpoints.Pending?.ListOwing() ?? []));

    /// <summary>
    /// Whether one wrong machine could explain a split. Workers that the run itself outvoted are no excuse, since a
    /// model that is not deterministic gets honest ones outvoted.
    /// </summary>
    public bool LacksCopiesToOutvote() => Replication.Mode == ReplicationMode.Byzantine
        && Rounds!.Replicas!.Copies.Min(copies => copies.Count) + History.Counts.Quarantined.Count
            < Replication.CountCopies();

    /// <summary>Among replicas, a checkpoint is given up if one who owes a part of it is lost.</summary>
    public bool TryGiveUpCheckpoint(IEnumerable<string> absent)
    {
        var isLost = Rounds!.Replicas is { } replicas
            && Checkpoints.Pending?.ListOwing().Intersect(ListLost(replicas).Concat(absent)).Any() == true;
        if (isLost)
        {
            Checkpoints.GiveUp();
        }

        return isLost;
    }

    public void Record(RoundVoted verdict, DateTimeOffset now)
    {
        var replicas = Rounds!.Replicas!;
        var round = Rounds.Current!;
        replicas.CloseRound(verdict.Absent, now);
        replicas.States = [.. verdict.Winners.Select(winner => winner.Hashes!.State)];
        verdict.Dissents.ToList().ForEach(Bar);
        TryGiveUpCheckpoint(verdict.Absent.Select(copy => copy.Worker));
        foreach (var (shard, winner) in verdict.Winners.Index())
        {
            var losers = round.Orders[shard].ListCopies().Index().Where(copy => copy.Item != winner.Worker);
            foreach (var (place, _) in winner.Report!.Rows is null ? [] : losers)
            {
                Output.CountStray(ResultNames.OfRows(Epoch, round.Round, shard, place));
            }

            Record(winner.Report, now);
        }
    }

    /// <returns>False if it is not the state that was voted for. The checkpoint is then given up.</returns>
    public bool Verify(ShardSaved saved)
    {
        var pending = Checkpoints.Pending!;
        if (pending.States is null || pending.States[saved.Shard] == (saved.State?.Hash ?? ""))
        {
            return true;
        }

        Checkpoints.GiveUp();
        History.Warn([$"{pending.Workers[saved.Shard]} stored a state that was not voted for, and it was not used."]);
        return false;
    }

    private List<string> ListLost(ReplicaSet replicas) =>
        [.. Crew.DeadAmong(replicas.ListWorkers()).Union(replicas.ListRestarted(Crew.Sites))];

    private void Bar(Dissent dissent)
    {
        var (shard, worker, reason) = dissent;
        Crew.Bar(worker);
        Rounds!.Replicas!.DropAllOn(worker);
        History.CountDissent(worker);
        History.Mark(new(MarkKind.Vote, $"{worker} was outvoted: {reason}", worker) { Step = Rounds.StepsAtOpening });
        History.Warn([$"{worker} was outvoted and quarantined after step {Rounds.StepsAtOpening}: {reason}."]);
        History.Decisions.Add(Note(DecisionKind.Vote, reason, shard) with { From = worker });
    }

    private Decision Note(DecisionKind kind, string reason, int shard) =>
        new(kind, Epoch, Rounds!.Current!.Round, Rounds.Steps, new Prospect(reason, 0, 0, 0)) { Shard = shard };

    private void PlaceCopies(IReadOnlyList<string> workers)
    {
        if (Replication.Mode != ReplicationMode.None)
        {
            Rounds!.Replicas = new ReplicaSet { Copies = [.. Rounds.Workers.Select(_ => new List<string>())] };
            Rounds.Replicas.Mend(Replication, workers, Crew.Sites, now: default);
            Rounds.Replicas.Rebuilt = [];
            Rounds.Workers = Rounds.Replicas.Copies.ConvertAll(copies => copies[0]);
        }
    }

    /// <summary>Before a round is opened.</summary>
    private void MendCopies(bool isCheckpointOnly, DateTimeOffset now)
    {
        if (Rounds is not { Replicas: { } replicas, Current: not null } rounds)
        {
            return;
        }

        ListLost(replicas).ForEach(replicas.DropAllOn);
        var workers = isCheckpointOnly ? [] : Crew.Fill(Plan!.Speculation.Spares);
        var repairs = replicas.Mend(Replication, workers, Crew.Sites, now);
        History.Counts = History.Counts with { Repairs = History.Counts.Repairs + repairs };
        foreach (var (shard, worker) in replicas.Rebuilt)
        {
            var repair = Note(DecisionKind.Repair, repairs > 0 ? "lost copy" : "better place", shard);
            History.Decisions.Add(repair with { To = worker });
            History.Mark(new(MarkKind.Repair, $"A copy of shard {shard} was built on {worker}", worker));
        }

        rounds.Workers = replicas.Copies.ConvertAll(copies => copies[0]);
    }

    private RoundOpened AddReplicas(RoundOpened round)
    {
        if (Rounds!.Replicas is not { } replicas)
        {
            return round;
        }

        var fewest = replicas.Copies.Min(copies => copies.Count);
        var wanted = Replication.CountCopies();
        if (fewest < wanted && !round.IsCheckpointOnly)
        {
            History.Warn([$"Too few workers were free to rebuild a copy. The run went on with {fewest} of {wanted}."]);
        }

        return replicas.AddTo(round, Replication);
    }
}
