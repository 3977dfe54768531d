using System.Buffers;
using Holdfast.Engine;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Snapshots;
using Holdfast.Engine.Stepped;
using Holdfast.Scenarios;
using Holdfast.Worker.Exchanges;

namespace Holdfast.Worker.Copies;

internal enum Turn
{
    Worked,

    /// <summary>Nothing can be done until another shard has posted.</summary>
    Waiting,
    RoundOver,
}

/// <summary>All that a copy is given for one round.</summary>
/// <param name="Paused">By number, the ordered iterations that go on from a checkpoint.</param>
/// <param name="Wrap">Puts any decorator around the engine.</param>
internal sealed record Assignment(
    RoundOpened Round,
    IExchange Exchange,
    IReadOnlyDictionary<int, ShardSnapshot> Paused,
    Func<Shard, IStepper> Wrap)
{
    /// <summary>For a copy that is made in this round. Null if it is to have a world of its own.</summary>
    public SharedWorld? World { get; init; }
}

/// <summary>
/// One execution of a shard, in step with those that run the other tiles. It never blocks, and a turn is a step or
/// about a millisecond.
/// </summary>
internal sealed class Copy(Shard engine, RoundLog log)
{
    private readonly ArrayBufferWriter<byte> buffer = new();
    private long exchangesDone;
    private bool hasPosted;

    public RoundLog Log => log;

    /// <summary>True after a round only if another shard failed.</summary>
    public bool IsInStep => hasPosted;

    public Shard Engine => engine;

    private IStepper Stepper { get; set; } = engine;

    private Assignment Assignment { get; set; } = null!;

    private RoundOpened Round => Assignment.Round;

    private ShardOrder Order => Round.Orders[log.Shard];

    public static Copy Create(LoadedScenario scenario, Assignment first, int shard, TimeProvider clock)
    {
        var round = first.Round;
        var nanosecondsPerTick = 1e9 / clock.TimestampFrequency;
        long ReadNanoseconds() => (long)(clock.GetTimestamp() * nanosecondsPerTick);

        var layout = new ShardLayout(scenario.Tiling.Value, round.Cut.ShardOfTile, shard, round.Orders.Count);
        var engine = Shard.Create(scenario.Model, scenario.Settings, layout, ReadNanoseconds);
        if (first.World is { } world)
        {
            engine.Share(world);
        }

        return new Copy(engine, new RoundLog(engine, shard, scenario.WrittenTables, clock));
    }

    /// <param name="place">Among the shard's copies. A backup comes second.</param>
    public void OpenRound(Assignment assignment, int place)
    {
        Assignment = assignment;
        Stepper = assignment.Wrap(engine);
        log.Open(assignment.Round, place);
        exchangesDone = Round.Cut.IsMove ? 1 : 0;
    }

    /// <param name="mostSteps">It takes no more than this many in the whole round before it returns.</param>
    public Turn TakeTurn(long mostSteps)
    {
        log.StartTurn();
        var turn = Round.IsCheckpointOnly ? Turn.RoundOver : Advance(mostSteps - log.Steps);
        log.EndTurn();
        return turn;
    }

    /// <returns>Null between iterations, where there is nothing to save.</returns>
    public ShardSnapshot? Save(bool withWorld)
    {
        try
        {
            return engine.Status == ShardStatus.Running ? engine.Save(withWorld) : null;
        }
        catch (Exception exception)
        {
            var place = $"iteration {engine.Iteration} after step {engine.StepsDone}";
            throw new InvalidOperationException($"The model failed to save {place}:", exception);
        }
    }

    public void Load(ShardSnapshot snapshot)
    {
        try
        {
            engine.Load(snapshot);
        }
        catch (Exception exception)
        {
            var place = $"iteration {snapshot.Iteration} at step {snapshot.StepsDone}";
            throw new InvalidOperationException($"The model failed to load {place}:", exception);
        }
    }

    private Turn Advance(long mostSteps)
    {
        var stepsLeft = Round.Cut.Steps - log.Steps;
        var exchange = Assignment.Exchange;
        if (!hasPosted)
        {
            if (!TryBeInIteration())
            {
                return Turn.RoundOver;
            }

            if (engine.IsAlone)
            {
                StepAlone(Math.Min(mostSteps, stepsLeft));
                return GoOn();
            }

            // How far a shard runs ahead depends on timing, and two copies of it must post the same.
            engine.MayRunAhead = stepsLeft > 1 && Order.Backup is null;
            Stepper.StepTiles();
            log.CountTileWork();
            exchange.Post(log.Shard, exchangesDone, Stepper.Mail);
            hasPosted = true;
        }

        if (!engine.CanEndStep
            || !exchange.TryCollect(log.Shard, exchangesDone, buffer, out var notices, out var batches))
        {
            log.BeginRunningAhead();
            var isAbandoned = exchange.EndsBefore(exchangesDone);
            return isAbandoned ? Turn.RoundOver : Stepper.RunAhead() ? Turn.Worked : Turn.Waiting;
        }

        var before = engine.StepsDone;
        log.BeginFold();
        log.CountBatches(batches.Length);
        Stepper.EndStep(notices, batches);
        if (engine.Status == ShardStatus.Failed)
        {
            // Only one shard writes the world's rows, so it can fail where the others go on.
            exchange.Abandon(log.Shard, exchangesDone);
        }

        log.CountSteps(engine.StepsDone - before);
        exchangesDone++;
        hasPosted = false;
        return GoOn();
    }

    private Turn GoOn() =>
        engine.Status == ShardStatus.Running && log.Steps < Round.Cut.Steps ? Turn.Worked : Turn.RoundOver;

    private void StepAlone(long mostSteps)
    {
        var before = engine.StepsDone;
        Stepper.StepAlone(mostSteps);
        log.CountSteps(engine.StepsDone - before);
    }

    /// <returns>False if the shard is between iterations and has no more to begin.</returns>
    private bool TryBeInIteration()
    {
        if (engine.Status is ShardStatus.Idle or ShardStatus.Finished && log.Begun < Order.Iterations.Count)
        {
            var iteration = Order.Iterations[log.Begun++];
            if (Assignment.Paused.TryGetValue(iteration, out var snapshot))
            {
                Load(snapshot);
            }
            else
            {
                engine.Start(iteration);
            }
        }

        return engine.Status == ShardStatus.Running;
    }
}
