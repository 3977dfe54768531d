using System.Collections.Concurrent;
using Holdfast.Hosting;
using Holdfast.Worker.Replicas;
using Microsoft.Extensions.Logging;

namespace Holdfast.Worker.Exchanges;

/// <summary>Joins this process's one worker to the others by parcels.</summary>
internal sealed partial class ParcelLinks : IWorkerLinks
{
    private readonly string name;
    private readonly IParcelTransport transport;
    private readonly TimeProvider clock;
    private readonly ILogger<ParcelLinks> log;
    private readonly ParcelRouter router;
    private readonly ConcurrentDictionary<Guid, TaskCompletionSource> pings = new();

    public ParcelLinks(
        string name,
        IParcelTransport transport,
        WorkerKeys keys,
        TimeProvider clock,
        ILogger<ParcelLinks> log)
    {
        this.name = name;
        this.transport = transport;
        this.clock = clock;
        this.log = log;
        var macs = new ParcelMacs(keys);
        router = new ParcelRouter(name, (to, parcel) => transport.Send(to, parcel.Write()), macs, clock);
        transport.Received += Receive;
    }

    public IExchange OpenExchange(RoundOpened round, string worker, IExchange? before, Action wake) =>
        router.Open(round, before, wake);

    public async Task<bool> Reach(string worker, TimeSpan timeout)
    {
        var token = Guid.NewGuid();
        var pong = pings[token] = new TaskCompletionSource();
        transport.Send(worker, new Parcel(ParcelKind.Ping, name, token).Write());
        await Task.WhenAny(pong.Task, Task.Delay(timeout, clock));
        pings.TryRemove(token, out _);
        return pong.Task.IsCompleted;
    }

    private void Receive(byte[] bytes)
    {
        try
        {
            RunMetrics.Active?.CountParcel(bytes.Length);
            var parcel = Parcel.Read(bytes);
            switch (parcel.Kind)
            {
                case ParcelKind.Ping:
                    transport.Send(parcel.Sender, new Parcel(ParcelKind.Pong, name, parcel.Stamp).Write());
                    break;
                case ParcelKind.Pong:
                    pings.GetValueOrDefault(parcel.Stamp)?.TrySetResult();
                    break;
                default:
                    router.Route(parcel);
                    break;
            }
        }
        catch (InvalidDataException unreadable)
        {
            LogDropped(unreadable.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Dropped a parcel: {Cause}")]
    private partial void LogDropped(string cause);
}
