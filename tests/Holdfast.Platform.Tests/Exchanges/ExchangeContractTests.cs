using System.Buffers;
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
    protected const string Spare = "spare";

    /// <summary>Enough for three levels of the tree of notices.</summary>
    protected static readonly string[] Workers = [.. Enumerable.Range(0, 23).Select(shard => $"w{shard}")];

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 40)]
    [InlineData(3, 40)]
    public void Shards_that_take_turns_in_any_order_reach_the_state_of_one_shard(int seed, int people)
    {
        var (model, random) = (Load(people), new Random(seed));
        var round = Round();
        var copies = Open(round).Take(Workers.Length)
            .Select((exchange, shard) => new Player(shard, Start(model, shard), exchange))
            .ToList();

        PlayOut(copies, round, random, until: () => !copies.Exists(copy => copy.IsRunning));

        Assert.Equal(FinishAlone(model), SumHashes(copies));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 4)]
    [InlineData(3, 22)]
    public void A_backup_replays_the_round_and_carries_it_on_for_a_copy_that_has_stalled(int seed, int stalled)
    {
        var (model, random) = (Load(40), new Random(seed));
        var round = Round() with { AllowsBackups = true };
        var exchanges = Open(round);
        var copies = Workers.Select((_, shard) => new Player(shard, Start(model, shard), exchanges[shard])).ToList();
        exchanges[stalled].OfferStart(stalled, copies[stalled].Engine.Save());
        PlayOut(copies, round, random, until: () => copies[stalled].Engine.StepsDone == 3);

        var orders = round.Orders.Select((order, shard) => shard == stalled ? order with { Backup = Spare } : order);
        round = round with { Orders = [.. orders] };
        var backup = new Player(stalled, Start(model, stalled), exchanges[^1]);
        while (!backup.TryLoadStart())
        {
            Array.ForEach(exchanges, exchange => exchange.Follow(round));
            Deliver(random);
        }

        copies[stalled] = backup;
        PlayOut(copies, round, random, until: () => !copies.Exists(copy => copy.IsRunning));

        Assert.Equal(FinishAlone(model), SumHashes(copies));
    }

    [Fact]
    public void A_waiting_shard_learns_that_another_has_given_up()
    {
        var random = new Random(1);
        var round = Round();
        var exchanges = Open(round);
        var waiting = Start(Load(40), 1);
        waiting.StepTiles();
        exchanges[1].Post(1, 0, waiting.Mail);
        Assert.False(exchanges[1].EndsBefore(1));

        exchanges[0].Abandon(0, 0);
        for (var attempt = 0; attempt < 500; attempt++)
        {
            Array.ForEach(exchanges[..2], exchange => exchange.Follow(round));
            Deliver(random);
        }

        Assert.Equal((false, true), (exchanges[1].EndsBefore(0), exchanges[1].EndsBefore(1)));
    }

    /// <returns>Each shard's end, and then the spare's.</returns>
    protected abstract IExchange[] Open(RoundOpened round);

    protected virtual void Deliver(Random random)
    {
    }

    private static RoundOpened Round() =>
        new(Guid.Empty, 1, 1, Guid.NewGuid(), [.. Workers.Select(worker => new ShardOrder(worker, []))])
        {
            Cut = new TiledRound([.. Enumerable.Range(0, Workers.Length)], int.MaxValue),
        };

    private static UInt128 SumHashes(List<Player> copies) =>
        copies.Aggregate(UInt128.Zero, (sum, copy) => sum + copy.Engine.FinalStateHash);

    private static UInt128 FinishAlone(SteppedModel model)
    {
        var alone = Start(model, 0, 1);
        while (alone.Status == ShardStatus.Running)
        {
            alone.StepAlone();
        }

        return alone.FinalStateHash;
    }

    private static SteppedModel Load(int people)
    {
        var parameters = new MapSetting(default) { ["people"] = new ValueSetting(default, $"{people}") };
        return (SteppedModel)new Gossip().Load(new SettingReader(parameters, "parameters", default, new()), new())!;
    }

    private static SteppedShard Start(SteppedModel model, int shard) => Start(model, shard, Workers.Length);

    private static SteppedShard Start(SteppedModel model, int shard, int shards)
    {
        var layout =
            new ShardLayout(Tiling.Blocks(model.EntityCount, shards), [.. Enumerable.Range(0, shards)], shard, shards);
        var started = new SteppedShard(model, new RunSettings(1, []), layout);
        started.Start(1);
        return started;
    }

    private void PlayOut(List<Player> copies, RoundOpened round, Random random, Func<bool> until)
    {
        while (!until())
        {
            var copy = copies[random.Next(copies.Count)];
            Deliver(random);
            if (!copy.TryGoOn() && random.Next(20) == 0)
            {
                copy.Exchange.Follow(round);
            }
        }
    }

    private sealed record Player(int Shard, SteppedShard Engine, IExchange Exchange)
    {
        private readonly ArrayBufferWriter<byte> room = new();
        private long posted;

        public bool IsRunning => Engine.Status == ShardStatus.Running;

        public bool TryLoadStart()
        {
            var hasCome = Exchange.TryTakeStart(Shard, out var start);
            if (hasCome)
            {
                Engine.Load(start!);
            }

            return hasCome;
        }

        public bool TryGoOn()
        {
            if (IsRunning && posted == Engine.StepsDone)
            {
                Engine.StepTiles();
                Exchange.Post(Shard, posted++, Engine.Mail);
                return true;
            }

            if (!IsRunning || !Exchange.TryCollect(Shard, Engine.StepsDone, room, out var notices, out var batches))
            {
                return false;
            }

            Engine.EndStep(notices, batches);
            return true;
        }
    }
}

public sealed class SharedMemoryExchangeTests : ExchangeContractTests
{
    protected override IExchange[] Open(RoundOpened round)
    {
        var shared = new SharedMemoryLinks(TimeProvider.System).OpenExchange(round, "", null, () => { });
        return [.. Enumerable.Repeat(shared, Workers.Length + 1)];
    }
}

/// <summary>
/// Over a post that loses, repeats, delays and reorders parcels, and brings some that are not parcels.
/// </summary>
public sealed class ParcelExchangeTests : ExchangeContractTests
{
    private readonly Dictionary<string, BadPost> posts = [];
    private readonly List<(string To, byte[] Bytes)> underWay = [];

    protected override IExchange[] Open(RoundOpened round)
    {
        underWay.AddRange([("w0", []), ("w1", [2, 0, 200]), ("w2", [9])]);
        return Array.ConvertAll([.. Workers, Spare], worker =>
        {
            var post = posts[worker] = new BadPost(underWay);
            var links = new ParcelLinks(worker, post, new(), TimeProvider.System, NullLogger<ParcelLinks>.Instance);
            return links.OpenExchange(round, worker, null, () => { });
        });
    }

    protected override void Deliver(Random random)
    {
        for (var count = random.Next(4 + (underWay.Count / 4)); count > 0 && underWay.Count > 0; count--)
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

    private sealed class BadPost(List<(string, byte[])> underWay) : IParcelTransport
    {
        public event Action<byte[]>? Received;

        public void Send(string worker, ReadOnlyMemory<byte> parcel) => underWay.Add((worker, parcel.ToArray()));

        public void Bring(byte[] parcel) => Received?.Invoke(parcel);
    }
}
