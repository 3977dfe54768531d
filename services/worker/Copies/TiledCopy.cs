using System.Buffers;
using Holdfast.Engine;

namespace Holdfast.Worker.Copies;

/// <summary>Runs some of an iteration's tiles, in step with the shards that run the others.</summary>
internal sealed class TiledCopy(Shard engine, RoundLog log) : Copy(engine, log)
{
    private readonly ArrayBufferWriter<byte> room = new();
    private long exchangesDone;
    private bool hasPosted;

    public override bool IsInStep => hasPosted;

    public override void OpenRound(Assignment assignment, int place)
    {
        base.OpenRound(assignment, place);
        exchangesDone = Round.Cut!.IsMove ? 1 : 0;
    }

    protected override Turn Advance(long mostSteps)
    {
        var (stepsLeft, exchange) = (Round.Cut!.Steps - Log.Steps, Assignment.Exchange);
        if (!hasPosted)
        {
            if (!TryBeInIteration())
            {
                return Turn.RoundOver;
            }

            if (Engine.IsAlone)
            {
                StepAlone(Math.Min(mostSteps, stepsLeft));
                return GoOn();
            }

            // How far a shard runs ahead depends on timing, and two copies of it must post the same.
            Engine.MayRunAhead = stepsLeft > 1 && Order.Backup is null;
            Stepper.StepTiles();
            Log.CountTileWork();
            exchange.Post(Log.Shard, exchangesDone, Stepper.Mail);
            hasPosted = true;
        }

        if (!exchange.TryCollect(Log.Shard, exchangesDone, room, out var notices, out var batches))
        {
            var isAbandoned = exchange.EndsBefore(exchangesDone);
            return isAbandoned ? Turn.RoundOver : Stepper.RunAhead() ? Turn.Worked : Turn.Waiting;
        }

        var before = Engine.StepsDone;
        Log.CountBatches(batches.Length);
        Stepper.EndStep(notices, batches);
        if (Engine.Status == ShardStatus.Failed)
        {
            // Only one shard writes the world's rows, so it can fail where the others go on.
            exchange.Abandon(Log.Shard, exchangesDone);
        }

        Log.CountSteps(Engine.StepsDone - before);
        exchangesDone++;
        hasPosted = false;
        return GoOn();
    }

    private Turn GoOn() =>
        Engine.Status == ShardStatus.Running && Log.Steps < Round.Cut!.Steps ? Turn.Worked : Turn.RoundOver;
}
