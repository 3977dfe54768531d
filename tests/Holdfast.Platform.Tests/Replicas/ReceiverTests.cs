using Holdfast.Hosting;
using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Replicas;

namespace Holdfast.Platform.Tests.Replicas;

/// <summary>Shard 0's copies on a, b and c send a batch to shard 1's copy on x, whose supplier is a.</summary>
public sealed class ReceiverTests
{
    private static readonly byte[] Right = [.. Enumerable.Repeat((byte)1, 1000)];
    private static readonly byte[] Wrong = [.. Enumerable.Repeat((byte)2, 1000)];

    private readonly Dictionary<string, WorkerKeys> keys =
        "abcx".ToDictionary(name => $"{name}", _ => new WorkerKeys());
    private readonly Dictionary<string, ReplicaParcelSender> ends = [];
    private readonly List<Parcel> used = [];
    private readonly HandClock clock = new();

    [Fact]
    public void One_payload_is_used_once_a_hash_confirms_it()
    {
        Open(ReplicationMode.Byzantine);

        Send("a", Right);
        Assert.Empty(used);
        Send("b", Right);
        Send("c", Right);

        Assert.Equal(Right, Assert.Single(used).Body.ToArray());
        Assert.Equal(Right.Length, ends["x"].SummaryFor(1).PayloadBytes);
    }

    [Fact]
    public void A_wrong_payload_is_never_used_and_another_is_fetched_at_once()
    {
        Open(ReplicationMode.Byzantine);

        Send("a", Wrong);
        Send("a", Wrong);
        Send("b", Right);
        Send("c", Right);

        Assert.Equal(Right, Assert.Single(used).Body.ToArray());
        Assert.Equal(["a"], ends["x"].Liars);
    }

    [Theory]
    [InlineData(ReplicationMode.Crash)]
    [InlineData(ReplicationMode.Byzantine)]
    public void A_late_payload_is_fetched_and_the_next_comes_unasked(ReplicationMode mode)
    {
        Open(mode);
        Send("b", Right);
        Send("c", Right);
        Assert.Empty(used);

        clock.Seconds = 0.2;
        ends["x"].FetchLatePayloads();
        Deliver();
        Send("b", Right, exchange: 1);
        Send("c", Right, exchange: 1);

        Assert.Equal([0, 1], used.Select(parcel => parcel.Exchange));
    }

    [Fact]
    public void A_vote_under_anothers_name_is_dropped()
    {
        var round = Open(ReplicationMode.Byzantine);
        ends["forger"] = new ReplicaParcelSender("b", round, new ParcelMacs(keys["a"]), clock);

        Send("a", Wrong);
        Send("forger", Wrong);
        Assert.Empty(used);
        Send("b", Right);
        Send("c", Right);

        Assert.Equal(Right, Assert.Single(used).Body.ToArray());
    }

    private RoundOpened Open(ReplicationMode mode)
    {
        ShardOrder[] orders = [new("a", []) { Replicas = ["b", "c"] }, new("x", [])];
        var round = new RoundOpened(Guid.Empty, 1, 1, Guid.NewGuid(), orders)
        {
            Replication = mode,
            Quorum = new ReplicationSettings(mode).CountQuorum(),
            Keys = keys.ToDictionary(each => each.Key, each => each.Value.Public),
        };
        foreach (var (name, own) in keys)
        {
            ends[name] = new ReplicaParcelSender(name, round, new ParcelMacs(own), clock);
        }

        ends["x"].Keep = used.Add;
        return round;
    }

    private void Send(string sender, byte[] body, long exchange = 0)
    {
        var end = ends[sender];
        end.Send(end.Prepare(end.Blank with { Exchange = exchange, Destination = 1, Body = body }));
        Deliver();
    }

    private void Deliver()
    {
        while (ends.Values.SelectMany(end => end.TakeOutgoing() ?? []).ToList() is [_, ..] parcels)
        {
            foreach (var (receiver, sent) in parcels)
            {
                var parcel = Parcel.Read(sent.Write().ToArray());
                Action<Parcel> take = parcel.Kind == ParcelKind.Fetch ? ends[receiver].Resend : ends[receiver].Admit;
                take(parcel);
            }
        }
    }

    private sealed class HandClock : TimeProvider
    {
        public double Seconds { get; set; }

        public override long GetTimestamp() => (long)(Seconds * TimestampFrequency);
    }
}
