using System.Text.Json;
using Holdfast.HeartbeatMonitor;
using Holdfast.Simulator.Time;
using MassTransit;
using MassTransit.Serialization;

namespace Holdfast.Simulator.Bus;

/// <summary>Carries messages and parcels, as badly as the weather says.</summary>
internal sealed class VirtualBroker(Timeline timeline, Dice dice)
{
    private readonly List<Inbox> inboxes = [];
    private readonly Dictionary<(Type Message, string? Worker), List<Inbox>> routes = [];
    private readonly Dictionary<string, ParcelPost> posts = [];

    /// <summary>Raised for each message as it is sent, whether or not it arrives.</summary>
    public event Action<VirtualProcess, object>? Published;

    /// <summary>The same for each parcel.</summary>
    public event Action<ReadOnlyMemory<byte>>? Posted;

    public Weather Weather { get; set; } = Weather.Fair;

    public bool IsDown { get; set; }

    public void Bind(Inbox inbox)
    {
        inboxes.RemoveAll(each => each.Process.IsDead);
        inboxes.Add(inbox);
        routes.Clear();
    }

    public IBus ConnectBus(VirtualProcess process) => StandIn.For<IBus>((method, arguments) =>
    {
        Publish(process, method.Name == nameof(IBus.Publish) ? arguments[0]! : throw StandIn.Lacks(method));
        return Task.CompletedTask;
    });

    public IParcelTransport ConnectParcels(VirtualProcess process, VirtualClock clock) =>
        posts[process.Name] = new ParcelPost(this, process, clock);

    public void Publish(VirtualProcess sender, object message)
    {
        // Whatever JSON cannot carry is lost here too. Heartbeats and their kin are too many to be worth it.
        var type = message.GetType();
        var options = SystemTextJsonMessageSerializer.Options;
        var copy =
            message is Heartbeat or RosterPublished or RunReviewed or RunChanged or RunProgressed or MonitorEchoed
            ? message
            : JsonSerializer.Deserialize(JsonSerializer.SerializeToUtf8Bytes(message, type, options), type, options)!;
        sender.Processor?.CountMessage();
        Published?.Invoke(sender, copy);
        foreach (var inbox in ListReceivers(copy))
        {
            Carry(sender, inbox.Process, inbox.Line, TimeSpan.Zero, () => inbox.Add(copy));
        }
    }

    private List<Inbox> ListReceivers(object message)
    {
        var type = message.GetType();
        var worker = (message as LeasesGranted)?.Worker ?? (message as RoundOrdered)?.Worker;
        bool Takes(Inbox inbox) => inbox.Takes(type) && (worker is null || worker == inbox.Process.Name);

        return routes.GetValueOrDefault((type, worker)) ?? (routes[(type, worker)] = inboxes.FindAll(Takes));
    }

    private void Carry(VirtualProcess sender, VirtualProcess receiver, Line line, TimeSpan lead, Action deliver)
    {
        if (IsDown || sender.IsCutFromBroker || receiver.IsCutFromBroker || dice.Chance(Weather.Loss))
        {
            return;
        }

        for (var times = dice.Chance(Weather.Repeats) ? 2 : 1; times > 0; times--)
        {
            // A message that is held up leaves its place in the line.
            var delay = dice.Chance(Weather.HoldUps)
                ? lead + dice.Seconds(0.002, Weather.LongestHoldUpSeconds)
                : line.Join(timeline.Now + lead + dice.Seconds(0.0002, 0.002)) - timeline.Now;
            receiver.After(delay, deliver);
        }
    }

    private sealed class ParcelPost(VirtualBroker broker, VirtualProcess process, VirtualClock clock) : IParcelTransport
    {
        /// <summary>
        /// One to each receiver. A slow turn posts ahead of time, and in a shared line would hold up other senders.
        /// </summary>
        private readonly Dictionary<string, Line> lines = [];

        public event Action<byte[]>? Received;

        private VirtualProcess Process => process;

        public void Send(string worker, ReadOnlyMemory<byte> parcel)
        {
            broker.Posted?.Invoke(parcel);
            if (broker.posts.TryGetValue(worker, out var other))
            {
                var bytes = parcel.ToArray();
                var line = lines.GetValueOrDefault(worker) ?? (lines[worker] = new Line());
                broker.Carry(process, other.Process, line, clock.Lead, () => other.Received?.Invoke([.. bytes]));
            }
        }
    }
}
