using Holdfast.Hosting;
using MassTransit;

namespace Holdfast.Coordinator.Rounds;

/// <summary>From the coordinator to itself: the inbox holds every shard's report of a round, or every save.</summary>
public sealed record ShardsReported(Guid Run);

/// <summary>
/// Gathers the shards' reports and saves in memory, so that a round costs the saga one write however many shards there
/// are. Any that are lost here are repeated when the round is announced again.
/// </summary>
public sealed class ShardInbox(ILeadership leadership, RunSweeper? sweeper = null)
    : IConsumer<ShardReported>, IConsumer<ShardSaved>
{
    private readonly RunMemory<Gathered<ShardReported>> reports = new(() => new(), sweeper);
    private readonly RunMemory<Gathered<ShardSaved>> saves = new(() => new(), sweeper);

    public Task Consume(ConsumeContext<ShardReported> context) =>
        Gather(context, reports, context.Message.IsFromBackup);

    public Task Consume(ConsumeContext<ShardSaved> context) => Gather(context, saves, isFromBackup: false);

    /// <returns>In the order of their arrival.</returns>
    public List<ShardReported> FindReports(Guid run, Guid stamp) => reports.Find(run)?.Find(stamp) ?? [];

    public List<ShardSaved> FindSaves(Guid run, Guid stamp) => saves.Find(run)?.Find(stamp) ?? [];

    private async Task Gather<T>(ConsumeContext<T> context, RunMemory<Gathered<T>> runs, bool isFromBackup)
        where T : class, IShardMessage
    {
        if (leadership.Token is not null && runs.Of(context.Message.Run).Add(context.Message, isFromBackup))
        {
            // If this is lost, the next review looks in the inbox.
            await context.Publish(new ShardsReported(context.Message.Run));
        }
    }

    private sealed class Gathered<T>
        where T : IShardMessage
    {
        /// <summary>A late message of an earlier round must not push out those of the open one.</summary>
        private const int RoundsKept = 4;

        private readonly Lock gate = new();
        private readonly OrderedDictionary<Guid, Round> rounds = [];

        /// <returns>Whether it is from the last shard that was missing.</returns>
        public bool Add(T message, bool isFromBackup)
        {
            lock (gate)
            {
                if (rounds.TryAdd(message.Stamp, new Round([], [])) && rounds.Count > RoundsKept)
                {
                    rounds.RemoveAt(0);
                }

                var (messages, shards) = rounds[message.Stamp];
                messages.TryAdd((message.Shard, isFromBackup), message);
                return shards.Add(message.Shard) && shards.Count == message.Shards;
            }
        }

        public List<T>? Find(Guid stamp)
        {
            lock (gate)
            {
                return rounds.GetValueOrDefault(stamp)?.Messages.Values.ToList();
            }
        }

        private sealed record Round(OrderedDictionary<(int Shard, bool IsFromBackup), T> Messages, HashSet<int> Shards);
    }
}
