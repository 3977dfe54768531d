using RabbitMQ.Client;

namespace Holdfast.Cluster.Tests;

public sealed class ParcelTests(TestServers servers)
{
    private readonly ClusterSettings settings = servers.NewCluster();

    [Fact]
    public async Task Parcels_of_any_size_arrive_whole_and_in_order()
    {
        await using var sender = await Join("sender");
        await using var receiver = await Join("receiver");
        byte[][] parcels =
            [[], [1], Samples.Noise(70_000), Samples.Noise(20_000_000), [.. new byte[40_000_000], 1], [2]];

        sender.Get<IParcelTransport>().Send("nobody", parcels[1]);
        foreach (var parcel in parcels)
        {
            sender.Get<IParcelTransport>().Send("receiver", parcel);
        }

        await Eventually.True(() => receiver.Received<byte[]>().Count == parcels.Length);
        Assert.All(parcels.Zip(receiver.Received<byte[]>()), pair => Expect.SameBytes(pair.First, pair.Second));
    }

    [Fact]
    public async Task Parcels_from_two_senders_at_once_do_not_mix()
    {
        await using var first = await Join("first");
        await using var second = await Join("second");
        var (shorter, longer) = (Samples.Noise(9_000_000, seed: 1), Samples.Noise(9_000_001, seed: 2));

        first.Get<IParcelTransport>().Send("second", shorter);
        second.Get<IParcelTransport>().Send("second", longer);

        await Eventually.True(() => second.Received<byte[]>().Count == 2);
        Expect.SameBytes(shorter, second.Received<byte[]>().MinBy(parcel => parcel.Length));
        Expect.SameBytes(longer, second.Received<byte[]>().MaxBy(parcel => parcel.Length));
    }

    [Fact]
    public async Task A_damaged_or_incomplete_parcel_is_dropped_with_a_line_in_the_log()
    {
        var cancel = TestContext.Current.CancellationToken;
        await using var worker = await Join("worker");
        await using var connection = await Connect();
        await using var channel = await connection.CreateChannelAsync(cancellationToken: cancel);
        var relay = await Bind(channel, "relay");
        worker.Get<IParcelTransport>().Send("relay", Samples.Noise(9_000_000));
        await Eventually.True(async () => await channel.MessageCountAsync(relay, cancel) == 3);

        for (var index = 0; index < 3; index++)
        {
            var chunk = (await channel.BasicGetAsync(relay, autoAck: true, cancel))!.Body.ToArray();
            chunk[^1] ^= (byte)(index == 1 ? 1 : 0);
            await channel.BasicPublishAsync(Exchange, "worker", chunk, cancel);
        }

        await Eventually.True(() => worker.HasLogged("cannot be read") && worker.HasLogged("chunks were lost"));
        worker.Get<IParcelTransport>().Send("worker", new byte[] { 7 });
        await Eventually.True(() => !worker.Received<byte[]>().IsEmpty);
        Assert.Equal([7], Assert.Single(worker.Received<byte[]>()));
    }

    [Fact]
    public async Task A_restarted_worker_gets_all_its_parcels_though_its_predecessor_is_still_connected()
    {
        var cancel = TestContext.Current.CancellationToken;
        await using var predecessor = await Connect();
        await using var channel = await predecessor.CreateChannelAsync(cancellationToken: cancel);
        await channel.ExchangeDeclareAsync(Exchange, ExchangeType.Direct, durable: true, cancellationToken: cancel);
        var queue = await Bind(channel, "worker");
        await channel.BasicConsumeAsync(queue, autoAck: true, new AsyncDefaultBasicConsumer(channel), cancel);

        await using var worker = await Join("worker");
        worker.Get<IParcelTransport>().Send("worker", new byte[1]);
        worker.Get<IParcelTransport>().Send("worker", new byte[2]);

        await Eventually.True(() => worker.Received<byte[]>().Count == 2);
    }

    private string Exchange => $"{settings.Prefix}.v{Protocol.Version}.parcels";

    private async Task<string> Bind(IChannel channel, string worker)
    {
        var cancel = TestContext.Current.CancellationToken;
        var queue = $"{settings.Prefix}.parcels.{worker}";
        await channel.QueueDeclareAsync(queue, cancellationToken: cancel);
        await channel.QueueBindAsync(queue, Exchange, worker, cancellationToken: cancel);
        return queue;
    }

    private Task<IConnection> Connect() => new ConnectionFactory { Uri = settings.RabbitMq }.CreateConnectionAsync();

    private async Task<TestService> Join(string name)
    {
        var service = await TestService.Start(settings with { Name = name }, services => services.AddParcelTransport());
        service.Get<IParcelTransport>().Received += service.Received<byte[]>().Enqueue;
        return service;
    }
}
