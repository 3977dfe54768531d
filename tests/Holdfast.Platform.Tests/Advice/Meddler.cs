using MassTransit;

namespace Holdfast.Platform.Tests.Advice;

/// <summary>An advisor that asks for a random move or backup after every round.</summary>
internal sealed class Meddler(int seed, double moveChance) : IConsumer<RoundClosed>
{
    private static readonly Prospect Whim = new("whim", 1, 0.02, 0);

    private readonly Random random = new(seed);

    public Task Consume(ConsumeContext<RoundClosed> context)
    {
        var (closed, shards) = (context.Message, context.Message.Shards.Count);
        if (closed.ShardOfTile is { } cut && random.NextDouble() < moveChance)
        {
            // Some cuts leave shards empty.
            var (first, count) = (random.Next(shards), 1 + random.Next(shards));
            int[] moved = [.. cut.Select(shard => random.Next(3) == 0 ? shard : (first + random.Next(count)) % shards)];
            return context.Publish(new MoveAdvised(closed.Basis, moved, [], Whim));
        }

        var shard = random.Next(shards);
        var mayReplay = closed.Shards[shard].Measure.KeepsStart && closed.ShardOfTile is not null;
        return closed.Spares is [var spare, ..]
            ? context.Publish(new BackupAdvised(closed.Basis, shard, spare, mayReplay && random.Next(2) == 0, Whim))
            : Task.CompletedTask;
    }
}
