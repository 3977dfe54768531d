using Holdfast.Engine;
using Holdfast.Engine.Snapshots;
using Holdfast.Hosting;
using Holdfast.Worker.Shares;

namespace Holdfast.Worker.Copies;

/// <summary>
/// Takes a copy from round to round on its worker. Whether a round begins with a checkpoint, a move, a backup or a
/// repair, the copy is made in one way: from a layout and a snapshot.
/// </summary>
/// <param name="gauge">Null unless the run has a CPU policy.</param>
internal sealed class HostedCopy(CopyName name, CopyReporter reporter, SpeedGauge? gauge, TimeProvider clock)
    : ICountedWork
{
    private readonly int shard = name.Shard;
    private readonly CopySnapshots snapshots = new(clock);
    private Assignment assignment = null!;
    private Copy? copy;
    private TileMove? move;
    private long begunAt;
    private double loadSeconds;
    private volatile Stage stage;
    private volatile bool isRetired;

    private enum Stage
    {
        Assigned,

        /// <summary>A backup or a rebuilt replica waits for the shard's state.</summary>
        AwaitingState,

        /// <summary>It waits for the tiles that a move brings.</summary>
        AwaitingTiles,
        Stepping,
    }

    public CopyName Name => name;

    public CopyReporter Reporter => reporter;

    public long StepsTaken => stage == Stage.Stepping ? copy?.Log.Steps ?? 0 : 0;

    private RoundOpened Round => assignment.Round;

    /// <summary>Call it only after the copy has finished the previous round.</summary>
    public void Assign(Assignment next)
    {
        assignment = next;
        stage = Stage.Assigned;
    }

    /// <summary>Its next turn releases its copy. A checkpoint that it has begun is still written.</summary>
    public void Retire() => isRetired = true;

    /// <returns>Null unless it has begun a round that allows backups.</returns>
    public CopyProgress? ReadProgress()
    {
        if (stage != Stage.Stepping || copy is not { Log: var log } || Round is not { AllowsBackups: true } round)
        {
            return null;
        }

        var (seconds, isWorking) = log.ReadProgress();
        return new(round.Run, round.Epoch, round.Round, shard, log.Steps, seconds, isWorking, snapshots.KeepsStart);
    }

    public Turn TakeTurn() => TakeTurn(mostSteps: long.MaxValue);

    public Turn TakeTurn(long mostSteps)
    {
        try
        {
            return stage switch
            {
                _ when isRetired => Release(),
                Stage.Assigned => BeginRound(),
                Stage.AwaitingState when assignment.Exchange.TryTakeStart(shard, out var state) => Load(state),
                Stage.AwaitingTiles when move!.TryFinish(assignment.Exchange, out var state) => Load(state),
                Stage.Stepping => Step(copy!, mostSteps),
                _ => Turn.Waiting,
            };
        }
        catch (Exception exception)
        {
            if (!ModelFailure.Includes(exception))
            {
                // Its state cannot be trusted, and the report needs the memory.
                Retire();
                Release();
            }

            reporter.Fail(exception);
            return Turn.RoundOver;
        }
    }

    private Turn BeginRound()
    {
        var order = Round.Orders[shard];
        begunAt = clock.GetTimestamp();
        loadSeconds = 0;
        if (order.Backup == name.Worker || order.Rebuilt.Contains(name.Worker))
        {
            stage = Stage.AwaitingState;
            return Turn.Worked;
        }

        var checkpoint = !order.IsJoining && order.FindSaver() == name.Worker ? Round.Checkpoint : null;
        var snapshot = snapshots.TakeAtStart(copy, Round, shard, isForCheckpoint: checkpoint is not null);
        if (checkpoint is not null)
        {
            reporter.Save(Round, checkpoint, CopySnapshots.ForCheckpoint(snapshot, Round, shard), begunAt);
        }

        if (snapshots.KeepsStart || order.Rebuilt.Count > 0)
        {
            assignment.Exchange.OfferStart(shard, snapshot);
        }

        // The order in which a state is saved may depend on its past, so old replicas load it as a rebuilt one does.
        return order.Rebuilt.Count > 0 ? Load(snapshot)
            : Round.Cut.IsMove ? BeginMove(snapshot)
            : BeginSteps(copy ?? Copy.Create(reporter.Scenario, assignment, shard, clock));
    }

    private Turn BeginMove(ShardSnapshot? snapshot)
    {
        Release();
        move = new TileMove(Round, shard, snapshot);
        stage = Stage.AwaitingTiles;
        assignment.Exchange.Post(shard, 0, move);
        return Turn.Worked;
    }

    /// <param name="snapshot">Null between iterations.</param>
    private Turn Load(ShardSnapshot? snapshot)
    {
        Release();
        var made = Copy.Create(reporter.Scenario, assignment, shard, clock);
        if (snapshot is not null)
        {
            made.Load(snapshot);
        }

        loadSeconds = clock.GetElapsedTime(begunAt).TotalSeconds;
        RoundSpans.Arrival(Round, name, loadSeconds);
        return BeginSteps(made);
    }

    private Turn BeginSteps(Copy ready)
    {
        ready.OpenRound(assignment, Round.Orders[shard].ListCopies().TakeWhile(other => other != name.Worker).Count());
        gauge?.OpenRound(ready.Engine, Round.Shares?.GetValueOrDefault(name.Worker, 100) ?? 100);
        copy = ready;
        stage = Stage.Stepping;
        return Turn.Worked;
    }

    private Turn Step(Copy stepping, long mostSteps)
    {
        gauge?.BeginTurn();
        var turn = stepping.TakeTurn(mostSteps);
        gauge?.EndTurn();
        if (turn == Turn.RoundOver)
        {
            snapshots.CountRound(stepping.Log.Seconds);
            var cpu = gauge?.CloseRound(stepping.Log.Steps);
            var detour = reporter.DescribeDetour(Round);
            var measure = snapshots.Measure with { MoveSeconds = loadSeconds, Cpu = cpu, Detour = detour };
            var result = stepping.Log.Close(measure);
            RoundSpans.Work(Round, name.Worker, result.Report);
            var state = snapshots.TakeAtEnd(stepping, Round);
            reporter.Report(result, assignment.Exchange.SummaryFor(shard), state);
        }

        return turn;
    }

    private Turn Release()
    {
        copy?.Engine.Release();
        copy = null;
        move = null;
        snapshots.Release();
        return Turn.RoundOver;
    }
}
