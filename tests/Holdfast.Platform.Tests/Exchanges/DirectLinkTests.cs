using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using Holdfast.Engine;
using Holdfast.Hosting;
using Holdfast.Rig;
using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Network;
using Microsoft.Extensions.Logging.Abstractions;

namespace Holdfast.Platform.Tests.Exchanges;

/// <summary>Workers a and b exchange batches over real sockets, or through a stand-in for the broker.</summary>
public sealed class DirectLinkTests : IDisposable
{
    private static readonly PeerSettings Usual = new(new Uri("amqp://127.0.0.1"));

    private readonly RoundOpened round = new(Guid.Empty, 1, 1, Guid.NewGuid(), [new("a", []), new("b", [])]);
    private readonly ConcurrentDictionary<string, Post> posts = new();
    private readonly List<ParcelLinks> workers = [];
    private readonly List<IExchange> ends = [];
    private readonly IPEndPoint listen = new(IPAddress.Loopback, LoopbackPort.Free());
    private long exchange;

    private string? Detour => workers[0].DescribeDetour(round);

    private int BatchesThroughBroker => posts.Values.Sum(post => post.Batches);

    public void Dispose() => workers.ForEach(worker => worker.Dispose());

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public async Task Batches_leave_the_broker_and_are_encrypted_if_either_end_asks(bool diallerAsks, bool listenerAsks)
    {
        var isReadable = false;
        using var relay = new Relay($"{listen}")
        {
            Edit = bytes => isReadable |= bytes.IndexOf("a batch of"u8) >= 0,
        };
        Start(Usual with { WantsTls = diallerAsks }, Behind(relay) with { WantsTls = listenerAsks });

        await UntilDirect();
        await Exchange(bytes: 5_000_000);

        Assert.Equal(!diallerAsks && !listenerAsks, isReadable);
    }

    [Fact]
    public async Task A_refused_connection_leaves_batches_on_the_broker_and_the_user_is_told()
    {
        Start(Usual, Usual with { Address = new("127.0.0.1", listen.Port) });

        await Until(() => Detour?.Contains("refused", StringComparison.Ordinal) == true);

        Assert.StartsWith("a cannot reach b directly, so its batches go through RabbitMQ", Detour);
        Assert.Contains($"127.0.0.1:{listen.Port}", Detour);
    }

    [Fact]
    public async Task A_worker_that_cannot_listen_says_why()
    {
        using var squatter = new TcpListener(listen);
        squatter.Start();
        Start(Usual, Usual with { Listen = listen });

        await Until(() => Detour is not null);

        Assert.Contains("It cannot listen for other workers", Detour);
    }

    [Fact]
    public async Task A_link_that_falls_silent_is_left_for_the_broker_and_taken_up_again_once_it_answers()
    {
        using var relay = new Relay($"{listen}");
        Start(Usual, Behind(relay));
        await UntilDirect();

        relay.Stall();
        await Until(() => Detour is not null);
        Assert.Contains("does not answer", Detour);
        relay.Resume();

        await UntilDirect();
    }

    [Fact]
    public async Task A_damaged_frame_ends_its_link_and_the_batch_is_sent_again()
    {
        var isDue = false;
        using var relay = new Relay($"{listen}")
        {
            Edit = bytes =>
            {
                if (bytes.IndexOf("a batch of"u8) is >= 0 and var place && Interlocked.Exchange(ref isDue, false))
                {
                    bytes[place] ^= 1;
                }
            },
        };
        Start(Usual, Behind(relay));
        await UntilDirect();

        isDue = true;
        await Until(() => !Volatile.Read(ref isDue));

        await UntilDirect();
    }

    [Fact]
    public async Task Only_the_holder_of_an_unused_invitation_is_heard()
    {
        var heard = new ConcurrentQueue<byte>();
        using var listener = new PeerListener(
            Usual, new(), (parcel, _) => heard.Enqueue(parcel[0]), NullLogger.Instance);
        var used = listener.Invite(wantsTls: false);
        using var link = await OutboundLink.Dial(used, TestContext.Current.CancellationToken);

        Invitation[] strangers =
        [
            used,
            listener.Invite(wantsTls: false) with { Ticket = Guid.NewGuid() },
            listener.Invite(wantsTls: false) with { DiallersProof = used.DiallersProof },
        ];
        foreach (var stranger in strangers)
        {
            await Assert.ThrowsAnyAsync<IOException>(
                () => OutboundLink.Dial(stranger, TestContext.Current.CancellationToken));
        }

        _ = link.Serve(() => true, TestContext.Current.CancellationToken);
        Assert.True(link.TryWrite([7], []));
        await Eventually.True(() => !heard.IsEmpty);
        Assert.Equal(7, Assert.Single(heard));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_listener_that_is_not_the_one_that_invited_is_refused(bool hasTls)
    {
        using var listener = new PeerListener(Usual, new(), (_, _) => { }, NullLogger.Instance);
        var invitation = listener.Invite(hasTls);
        invitation = hasTls
            ? invitation with { Certificate = "00" }
            : invitation with { ListenersProof = new byte[32] };

        await Assert.ThrowsAsync<AuthenticationException>(
            () => OutboundLink.Dial(invitation, TestContext.Current.CancellationToken));
    }

    private PeerSettings Behind(Relay relay) => Usual with { Listen = listen, Address = new("127.0.0.1", relay.Port) };

    private void Start(params PeerSettings[] settings)
    {
        foreach (var (order, own) in round.Orders.Zip(settings))
        {
            var post = posts[order.Worker] = new Post(posts);
            workers.Add(new(order.Worker, post, new(), TimeProvider.System, NullLogger<ParcelLinks>.Instance, own));
            ends.Add(workers[^1].OpenExchange(round, order.Worker, before: null, () => { }));
        }
    }

    private Task UntilDirect()
    {
        var before = -1;
        return Until(() => Interlocked.Exchange(ref before, BatchesThroughBroker) == before && Detour is null);
    }

    private Task Until(Func<bool> holds) => Eventually.True(async () =>
    {
        await Exchange(bytes: 100);
        return holds();
    });

    /// <summary>Checks what arrives. As in a run, whatever is late is asked for again.</summary>
    private async Task Exchange(int bytes)
    {
        byte[] batch = [.. "a batch of"u8, .. BitConverter.GetBytes(exchange), .. new byte[bytes]];
        ends[0].Post(0, exchange, new Mail(To: 1, batch));
        ends[1].Post(1, exchange, new Mail(To: 0, batch));
        foreach (var (shard, end) in ends.Index())
        {
            var looks = 0;
            await Eventually.True(() =>
            {
                workers[shard].Poll();
                if (++looks % 20 == 0)
                {
                    end.Follow(round);
                }

                var hasCome = end.TryCollect(shard, exchange, new ArrayBufferWriter<byte>(), out _, out var batches);
                Assert.True(!hasCome || batches.SequenceEqual(batch));
                return hasCome;
            });
        }

        exchange++;
    }

    private sealed record Mail(int To, byte[] Batch) : IMail
    {
        public ReadOnlySpan<byte> Notice => [];

        public ReadOnlySpan<byte> BatchFor(int destination) => destination == To ? Batch : [];
    }

    private sealed class Post(ConcurrentDictionary<string, Post> all) : IParcelTransport
    {
        private int batches;

        public event Action<byte[]>? Received;

        public int Batches => Volatile.Read(ref batches);

        public void Send(string worker, ReadOnlyMemory<byte> parcel)
        {
            Interlocked.Add(ref batches, Parcel.Read(parcel.ToArray()).Kind == ParcelKind.Batch ? 1 : 0);
            all[worker].Received?.Invoke(parcel.ToArray());
        }
    }
}
