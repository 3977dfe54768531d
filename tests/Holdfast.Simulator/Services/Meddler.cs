using MassTransit;

namespace Holdfast.Simulator.Services;

/// <summary>An advisor that asks for moves and backups at random, far more often than the real ones would.</summary>
internal sealed class Meddler(Dice dice) : IConsumer<RoundClosed>
{
    private static readonly Prospect Whim = new("whim", 1, 0.02, 0);

    public Task Consume(ConsumeContext<RoundClosed> context)
    {
        var closed = context.Message;
        if (dice.Chance(0.3))
        {
            string[] joiners = [.. closed.Joiners.Take(dice.Between(0, 2))];
            var last = closed.Shards.Count + joiners.Length - 1;
            int[] moved = [.. closed.ShardOfTile.Select(shard => dice.Chance(0.5) ? shard : dice.Between(0, last))];
            return context.Publish(new MoveAdvised(closed.Basis, moved, joiners, Whim));
        }

        var shard = dice.Between(0, closed.Shards.Count - 1);
        var replays = closed.Shards[shard].Measure.KeepsStart && dice.Chance(0.5);
        return closed.Spares.Count > 0 && dice.Chance(0.5)
            ? context.Publish(new BackupAdvised(closed.Basis, shard, dice.Pick(closed.Spares), replays, Whim))
            : Task.CompletedTask;
    }
}
