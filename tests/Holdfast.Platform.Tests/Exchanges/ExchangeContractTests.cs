using Holdfast.Engine;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Stepped;
using Holdfast.Hosting;
using Holdfast.Platform.Tests.Runs;
using Holdfast.Worker.Exchanges;
using Microsoft.Extensions.Logging.Abstractions;

namespace Holdfast.Platform.Tests.Exchanges;

/// <summary>What the exchange in memory and the one by parcels must both do. One thread drives every shard.</summary>
public abstract class ExchangeContractTests
{
    private static readonly string[] Workers = ["a", "b", "c", "d"];

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 40)]
    [InlineData(3, 40)]
    public void Shards_that_take_turns_in_any_order_reach_the_state_of_one_shard(int seed, int people)
    {
        var (model, random) = (Load(people), new Random(seed));
        var exchanges = Open(Workers, random);
        var shards = Workers.Select((_, shard) => Start(model, shard, Workers.Length)).ToList();
        var posted = new int[Workers.Length];
        while (shards.Exists(shard => shard.Status == ShardStatus.Running))
        {
            var turn = random.Next(shards.Count);
            var (shard, exchange) = (shards[turn], exchanges[turn]);
            Deliver(random);
            if (shard.Status == ShardStatus.Running && posted[turn] == shard.StepsDone)
            {
                shard.StepTiles();
                exchange.Post(turn, posted[turn]++, shard.Mail);
            }
            else if (posted[turn] > shard.StepsDone
                && exchange.TryCollect(turn, shard.StepsDone, out var notices, out var batches))
            {
                shard.EndStep(notices, batches);
            }
            else if (random.Next(20) == 0)
            {
                exchange.AskAgain();
            }
        }

        var alone = Start(model, 0, 1);
        while (alone.Status == ShardStatus.Running)
        {
            alone.StepAlone();
        }

        Assert.Equal(alone.FinalStateHash, shards.Aggregate(UInt128.Zero, (sum, shard) => sum + shard.FinalStateHash));
    }

    [Fact]
    public void A_waiting_shard_learns_that_another_has_given_up()
    {
        var random = new Random(1);
        var exchanges = Open(Workers, random);
        var waiting = Start(Load(8), 1, Workers.Length);
        waiting.StepTiles();
        exchanges[1].Post(1, 0, waiting.Mail);
        Assert.False(exchanges[1].IsAbandoned);

        exchanges[0].Abandon();
        for (var attempt = 0; attempt < 100; attempt++)
        {
            exchanges[1].AskAgain();
            Deliver(random);
        }

        Assert.True(exchanges[1].IsAbandoned);
    }

    /// <returns>Each shard's end.</returns>
    protected abstract IExchange[] Open(string[] workers, Random random);

    protected virtual void Deliver(Random random)
    {
    }

    private static SteppedModel Load(int people)
    {
        var parameters = new MapSetting(default) { ["people"] = new ValueSetting(default, $"{people}") };
        return (SteppedModel)new Gossip().Load(new SettingReader(parameters, "parameters", default, new()), new())!;
    }

    private static SteppedShard Start(SteppedModel model, int shard, int shards)
    {
        var layout =
            new ShardLayout(Tiling.Blocks(model.EntityCount, shards), [.. Enumerable.Range(0, shards)], shard, shards);
        var started = new SteppedShard(model, new RunSettings(1, []), layout);
        started.Start(1);
        return started;
    }
}

public sealed class SharedMemoryExchangeTests : ExchangeContractTests
{
    protected override IExchange[] Open(string[] workers, Random random) =>
        [.. Enumerable.Repeat(new SharedMemoryLinks().OpenExchange(Guid.Empty, 1, workers, () => { }), workers.Length)];
}

/// <summary>
/// Over a post that loses, repeats, delays and reorders parcels, and brings some that are not parcels.
/// </summary>
public sealed class ParcelExchangeTests : ExchangeContractTests
{
    private readonly Dictionary<string, BadPost> posts = [];
    private readonly List<(string To, byte[] Bytes)> underWay = [];

    protected override IExchange[] Open(string[] workers, Random random)
    {
        underWay.AddRange([("a", []), ("b", [1, 0, 200]), ("c", [9])]);
        return Array.ConvertAll(workers, worker =>
            new ParcelLinks(worker, posts[worker] = new BadPost(underWay), NullLogger<ParcelLinks>.Instance)
                .OpenExchange(Guid.Empty, 1, workers, () => { }));
    }

    protected override void Deliver(Random random)
    {
        for (var count = random.Next(4); count > 0 && underWay.Count > 0; count--)
        {
            var (index, luck) = (random.Next(underWay.Count), random.Next(5));
            var (to, bytes) = underWay[index];
            if (luck != 0)
            {
                underWay.RemoveAt(index);
            }

            if (luck != 1)
            {
                posts[to].Bring(bytes);
            }
        }
    }

    private sealed class BadPost(List<(string, byte[])> underWay) : IParcelPost
    {
        public event Action<byte[]>? Received;

        public void Send(string worker, ReadOnlyMemory<byte> parcel) => underWay.Add((worker, parcel.ToArray()));

        public void Bring(byte[] parcel) => Received?.Invoke(parcel);
    }
}
