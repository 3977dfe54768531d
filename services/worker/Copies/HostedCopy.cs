using Holdfast.Engine;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Snapshots;
using Holdfast.Hosting;
using Holdfast.Worker.Shares;

namespace Holdfast.Worker.Copies;

/// <summary>
/// A copy on its worker, from round to round. Whether a round begins with a checkpoint, a move, a backup or a repair,
/// the copy is made in one way: from a layout and a snapshot.
/// </summary>
/// <param name="gauge">Null unless the run has a CPU policy.</param>
internal sealed class HostedCopy(string worker, int shard, CopyReporter reporter, SpeedGauge? gauge, TimeProvider clock)
    : ICountedWork
{
    private readonly SnapshotAllowance allowance = new();
    private Assignment assignment = null!;
    private Copy? copy;
    private TileMove? move;

    /// <summary>Among replicas, what the last ballot vouched for. No other state is stored or handed on.</summary>
    private ShardSnapshot? voted;
    private ShardMeasure measure = new();
    private long begunAt;
    private volatile bool keepsStart;
    private volatile Stage stage;
    private volatile bool isRetired;

    private enum Stage
    {
        Assigned,
        Arriving,
        Moving,
        Stepping,
    }

    public string Worker => worker;

    public int Shard => shard;

    public CopyReporter Reporter => reporter;

    public long StepsTaken => stage == Stage.Stepping ? copy?.Log.Steps ?? 0 : 0;

    private RoundOpened Round => assignment.Round;

    private ShardOrder Order => Round.Orders[shard];

    private bool IsReplicated => Round.Replication != ReplicationMode.None;

    /// <summary>Only once it has finished the round before.</summary>
    public void Assign(Assignment next)
    {
        assignment = next;
        stage = Stage.Assigned;
    }

    /// <summary>Its next turn lets go of its copy. A checkpoint that it has begun is still written.</summary>
    public void Retire() => isRetired = true;

    /// <returns>Null unless it has begun a round that allows backups.</returns>
    public CopyProgress? ReadProgress()
    {
        if (stage != Stage.Stepping || copy is not { Log: var log } || Round is not { AllowsBackups: true } round)
        {
            return null;
        }

        var (seconds, isWorking) = log.ReadProgress();
        return new CopyProgress(round.Run, round.Epoch, round.Round, shard, log.Steps, seconds, isWorking, keepsStart);
    }

    public Turn TakeTurn() => TakeTurn(mostSteps: long.MaxValue);

    public Turn TakeTurn(long mostSteps)
    {
        try
        {
            return stage switch
            {
                _ when isRetired => LetGo(),
                Stage.Assigned => Begin(),
                Stage.Arriving => assignment.Exchange.TryTakeStart(shard, out var start) ? Become(start) : Turn.Waiting,
                Stage.Moving => move!.TryFinish(assignment.Exchange, out var moved) ? Become(moved) : Turn.Waiting,
                _ => Step(mostSteps),
            };
        }
        catch (Exception exception)
        {
            if (!ModelFailure.Includes(exception))
            {
                // Its state cannot be trusted, and the report needs the memory.
                Retire();
                LetGo();
            }

            reporter.Fail(exception);
            return Turn.RoundOver;
        }
    }

    private static ShardSnapshot? WithoutWorld(ShardSnapshot? snapshot) =>
        snapshot is { World.Length: > 0 } ? snapshot with { World = [] } : snapshot;

    private Turn LetGo()
    {
        copy?.Engine.Release();
        copy = null;
        move = null;
        voted = null;
        return Turn.RoundOver;
    }

    private Turn Begin()
    {
        var order = Order;
        var isMove = Round.Cut.IsMove;
        begunAt = clock.GetTimestamp();
        if (order.Backup == worker || order.Rebuilt.Contains(worker))
        {
            stage = Stage.Arriving;
            return Turn.Worked;
        }

        var checkpoint = order.IsJoining || order.FindSaver() != worker ? null : Round.Checkpoint;
        keepsStart = Round.AllowsBackups && !isMove && (order.Backup is not null || allowance.IsLeft);
        var ownsWorld = shard == 0 || IsReplicated;
        var isWanted = keepsStart || isMove || checkpoint is not null;
        var snapshot = IsReplicated ? voted : isWanted ? Save(ownsWorld || keepsStart || isMove) : null;
        voted = null;
        measure = measure with { MoveSeconds = 0 };
        if (checkpoint is not null)
        {
            reporter.Save(Round, checkpoint, ownsWorld ? snapshot : WithoutWorld(snapshot), begunAt);
        }

        if (keepsStart)
        {
            allowance.Spend(measure.SaveSeconds);
            assignment.Exchange.OfferStart(shard, snapshot);
        }

        if (order.Rebuilt.Count > 0)
        {
            // The order in which a state is saved may depend on its past, so the old copies load it as the new ones do.
            assignment.Exchange.OfferStart(shard, snapshot);
            return Become(snapshot);
        }

        if (!isMove)
        {
            return Open(copy ?? Create());
        }

        copy?.Engine.Release();
        copy = null;
        move = new TileMove(Round, shard, snapshot);
        stage = Stage.Moving;
        assignment.Exchange.Post(shard, 0, move);
        return Turn.Worked;
    }

    private ShardSnapshot? Save(bool withWorld)
    {
        var start = clock.GetTimestamp();
        var snapshot = copy?.Save(withWorld);
        if (snapshot is not null)
        {
            var bytes = snapshot.World.Length + snapshot.Tiles.Values.Sum(tile => (long)tile.Length);
            measure = measure with { SaveSeconds = clock.GetElapsedTime(start).TotalSeconds, StateBytes = bytes };
        }

        return snapshot;
    }

    /// <param name="snapshot">Null between iterations.</param>
    private Turn Become(ShardSnapshot? snapshot)
    {
        copy?.Engine.Release();
        var made = Create();
        if (snapshot is not null)
        {
            made.Load(snapshot);
        }

        move = null;
        measure = measure with { MoveSeconds = clock.GetElapsedTime(begunAt).TotalSeconds };
        RoundSpans.Arrival(Round, new CopyName(shard, worker), measure.MoveSeconds);
        return Open(made);
    }

    private Turn Open(Copy opened)
    {
        opened.OpenRound(assignment, Order.ListCopies().TakeWhile(other => other != worker).Count());
        gauge?.OpenRound(opened.Engine, Round.Shares?.GetValueOrDefault(worker, 100) ?? 100);
        copy = opened;
        stage = Stage.Stepping;
        return Turn.Worked;
    }

    private Turn Step(long mostSteps)
    {
        gauge?.BeginTurn();
        var turn = copy!.TakeTurn(mostSteps);
        gauge?.EndTurn();
        if (turn == Turn.RoundOver)
        {
            allowance.Earn(copy.Log.Seconds);
            var cpu = gauge?.CloseRound(copy.Log.Steps);
            var result = copy.Log.Close(measure with { KeepsStart = allowance.IsLeft, Cpu = cpu });
            RoundSpans.Work(Round, worker, result.Report);
            voted = IsReplicated && !copy.IsInStep ? Save(withWorld: true) : null;
            reporter.Report(result, assignment.Exchange.AccountFor(shard), voted);
        }

        return turn;
    }

    private Copy Create()
    {
        var loaded = reporter.Scenario;
        var nanosecondsPerTick = 1e9 / clock.TimestampFrequency;
        var layout = new ShardLayout(loaded.Tiling.Value, Round.Cut.ShardOfTile, shard, Round.Orders.Count);
        var engine = Engine.Shard.Create(
            loaded.Model,
            loaded.Settings,
            layout,
            () => (long)(clock.GetTimestamp() * nanosecondsPerTick));
        var log = new RoundLog(engine, shard, loaded.WrittenTables, clock);
        return new Copy(engine, log);
    }
}
