using Holdfast.Engine;
using Holdfast.Worker.Exchanges;

namespace Holdfast.Worker.Copies;

/// <summary>Runs some of an iteration's tiles, in step with the shards that run the others.</summary>
internal sealed class TiledCopy(Shard engine, RoundLog log, IExchange exchange) : Copy(engine, log)
{
    private long exchangesDone;
    private bool hasPosted;

    protected override Turn Advance(RoundOpened round, long mostSteps)
    {
        var stepsLeft = round.Cut!.Steps - Log.Steps;
        if (!hasPosted)
        {
            if (!TryBeInIteration(round))
            {
                return Turn.RoundOver;
            }

            if (Engine.IsAlone)
            {
                StepAlone(Math.Min(mostSteps, stepsLeft));
                return GoOn(round);
            }

            Engine.MayRunAhead = stepsLeft > 1;
            Engine.StepTiles();
            exchange.Post(Log.Shard, exchangesDone, Engine.Mail);
            hasPosted = true;
        }

        // Read first: a shard gives up only after its last post, so that post is then sure to be seen.
        var isAbandoned = exchange.IsAbandoned;
        if (!exchange.TryCollect(Log.Shard, exchangesDone, out var notices, out var batches))
        {
            return isAbandoned ? Turn.RoundOver : Engine.RunAhead() ? Turn.Worked : Turn.Waiting;
        }

        var before = Engine.StepsDone;
        Engine.EndStep(notices, batches);
        if (Engine.Status == ShardStatus.Failed)
        {
            // Only one shard writes the world's rows, so it can fail where the others go on.
            exchange.Abandon();
        }

        Log.CountSteps(Engine.StepsDone - before);
        exchangesDone++;
        hasPosted = false;
        return GoOn(round);
    }

    private Turn GoOn(RoundOpened round) =>
        Engine.Status == ShardStatus.Running && Log.Steps < round.Cut!.Steps ? Turn.Worked : Turn.RoundOver;
}
