using Holdfast.Engine;
using Holdfast.Engine.Snapshots;

namespace Holdfast.Worker.Copies;

internal enum Turn
{
    Worked,

    /// <summary>Nothing can be done until another shard has posted.</summary>
    Waiting,
    RoundOver,
}

/// <summary>One execution of a shard. It never blocks, and a turn is a step or about a millisecond.</summary>
internal abstract class Copy(Shard engine, RoundLog log)
{
    protected Shard Engine => engine;

    protected RoundLog Log => log;

    /// <summary>The steps that it has taken in the open round.</summary>
    public int Steps => log.Steps;

    /// <summary>By number, the ordered iterations that go on from a checkpoint.</summary>
    public IReadOnlyDictionary<int, ShardSnapshot> Paused { get; set; } = new Dictionary<int, ShardSnapshot>();

    /// <param name="mostSteps">It takes no more than this many in the whole round before it returns.</param>
    public Turn TakeTurn(RoundOpened round, long mostSteps)
    {
        log.StartTurn(round);
        var turn = round.IsRest ? Turn.RoundOver : Advance(round, mostSteps - log.Steps);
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

    public RoundResult CloseRound() => log.Close();

    protected abstract Turn Advance(RoundOpened round, long mostSteps);

    protected void StepAlone(long mostSteps)
    {
        var before = engine.StepsDone;
        engine.StepAlone(mostSteps);
        log.CountSteps(engine.StepsDone - before);
    }

    /// <returns>False if the shard is between iterations and has no more to begin.</returns>
    protected bool TryBeInIteration(RoundOpened round)
    {
        var ordered = round.Orders[log.Shard].Iterations;
        if (engine.Status is ShardStatus.Idle or ShardStatus.Finished && log.Begun < ordered.Count)
        {
            Begin(ordered[log.Begun++]);
        }

        return engine.Status == ShardStatus.Running;
    }

    private void Begin(int iteration)
    {
        if (!Paused.TryGetValue(iteration, out var snapshot))
        {
            engine.Start(iteration);
            return;
        }

        try
        {
            engine.Load(snapshot);
        }
        catch (Exception exception)
        {
            var place = $"iteration {iteration} at step {snapshot.StepsDone}";
            throw new InvalidOperationException($"The model failed to load {place}:", exception);
        }
    }
}
