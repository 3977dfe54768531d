using Holdfast.Engine.Stepped;

namespace Holdfast.Worker.Copies;

internal enum Turn
{
    Worked,

    /// <summary>Nothing can be done until another shard has posted.</summary>
    Waiting,
    RoundOver,
}

/// <summary>One execution of a shard. It never blocks, and does at most a step in a turn.</summary>
internal abstract class Copy(SteppedShard engine, RoundLog log)
{
    protected SteppedShard Engine => engine;

    protected RoundLog Log => log;

    /// <summary>The steps that it has taken in the open round.</summary>
    public int Steps => log.Steps;

    /// <summary>By number, the ordered iterations that go on from a checkpoint.</summary>
    public IReadOnlyDictionary<int, ShardSnapshot> Paused { get; set; } = new Dictionary<int, ShardSnapshot>();

    public Turn TakeTurn(RoundOpened round)
    {
        log.StartTurn(round);
        var turn = round.IsRest ? Turn.RoundOver : Advance(round);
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

    protected abstract Turn Advance(RoundOpened round);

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
