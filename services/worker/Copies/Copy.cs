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

    public Turn TakeTurn(RoundOpened round)
    {
        log.StartTurn(round);
        var turn = Advance(round);
        log.EndTurn();
        return turn;
    }

    public RoundResult CloseRound() => log.Close();

    protected abstract Turn Advance(RoundOpened round);

    /// <returns>False if the shard is between iterations and has no more to begin.</returns>
    protected bool TryBeInIteration(RoundOpened round)
    {
        var ordered = round.Orders[log.Shard].Iterations;
        if (engine.Status is ShardStatus.Idle or ShardStatus.Finished && log.Begun < ordered.Count)
        {
            engine.Start(ordered[log.Begun++]);
        }

        return engine.Status == ShardStatus.Running;
    }
}
