using Holdfast.Engine;
using Holdfast.Engine.Snapshots;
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
/// <param name="Wrap">Puts any rehearsed fault around the engine.</param>
internal sealed record Assignment(
    RoundOpened Round,
    IExchange Exchange,
    IReadOnlyDictionary<int, ShardSnapshot> Paused,
    Func<Shard, IStepper> Wrap);

/// <summary>One execution of a shard. It never blocks, and a turn is a step or about a millisecond.</summary>
internal abstract class Copy(Shard engine, RoundLog log)
{
    public RoundLog Log => log;

    /// <summary>True after a round only if another shard failed.</summary>
    public virtual bool IsInStep => false;

    public Shard Engine => engine;

    protected IStepper Stepper { get; private set; } = engine;

    protected Assignment Assignment { get; private set; } = null!;

    protected RoundOpened Round => Assignment.Round;

    protected ShardOrder Order => Round.Orders[log.Shard];

    /// <param name="place">Among the shard's copies. A backup comes second.</param>
    public virtual void OpenRound(Assignment assignment, int place)
    {
        (Assignment, Stepper) = (assignment, assignment.Wrap(engine));
        log.Open(assignment.Round, place);
    }

    /// <param name="mostSteps">It takes no more than this many in the whole round before it returns.</param>
    public Turn TakeTurn(long mostSteps)
    {
        log.StartTurn();
        var turn = Round.IsRest ? Turn.RoundOver : Advance(mostSteps - log.Steps);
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

    protected abstract Turn Advance(long mostSteps);

    protected void StepAlone(long mostSteps)
    {
        var before = engine.StepsDone;
        Stepper.StepAlone(mostSteps);
        log.CountSteps(engine.StepsDone - before);
    }

    /// <returns>False if the shard is between iterations and has no more to begin.</returns>
    protected bool TryBeInIteration()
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
