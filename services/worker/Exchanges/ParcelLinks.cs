using System.Collections.Concurrent;
using Holdfast.Hosting;
using Microsoft.Extensions.Logging;

namespace Holdfast.Worker.Exchanges;

/// <summary>Joins this process's one worker to the others by parcels, and hands each parcel to its exchange.</summary>
internal sealed partial class ParcelLinks : IWorkerLinks
{
    /// <summary>Any beyond this are dropped, and asked for again if they turn out to be needed.</summary>
    private const int MostEarlyParcels = 256;

    private readonly string name;
    private readonly IParcelPost post;
    private readonly ILogger<ParcelLinks> log;
    private readonly Lock gate = new();
    private readonly Dictionary<(Guid Run, int Epoch), ParcelExchange> exchanges = [];
    private readonly ConcurrentDictionary<Guid, TaskCompletionSource> pings = new();

    /// <summary>Another worker may hear of an epoch, and take its first step, before this one hears of it.</summary>
    private readonly List<Parcel> early = [];

    public ParcelLinks(string name, IParcelPost post, ILogger<ParcelLinks> log)
    {
        this.name = name;
        this.post = post;
        this.log = log;
        post.Received += Receive;
    }

    public IExchange OpenExchange(Guid run, int epoch, IReadOnlyList<string> workers, Action wake)
    {
        var own = new Parcel(ParcelKind.Batch, name, run, epoch, Source: workers.ToList().IndexOf(name));
        lock (gate)
        {
            var exchange =
                exchanges[(run, epoch)] = new ParcelExchange(own, workers, post, wake, () => Close(run, epoch));
            early.FindAll(parcel => parcel.Run == run && parcel.Epoch == epoch).ForEach(exchange.Receive);
            early.RemoveAll(parcel => parcel.Run == run && parcel.Epoch <= epoch);
            return exchange;
        }
    }

    public async Task<bool> Reach(string worker, TimeSpan patience)
    {
        var token = Guid.NewGuid();
        var pong = pings[token] = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        post.Send(worker, new Parcel(ParcelKind.Ping, name, token).Write());
        await Task.WhenAny(pong.Task, Task.Delay(patience));
        pings.TryRemove(token, out _);
        return pong.Task.IsCompleted;
    }

    private void Close(Guid run, int epoch)
    {
        lock (gate)
        {
            exchanges.Remove((run, epoch));
        }
    }

    private void Receive(byte[] bytes)
    {
        try
        {
            var parcel = Parcel.Read(bytes);
            switch (parcel.Kind)
            {
                case ParcelKind.Ping:
                    post.Send(parcel.Sender, new Parcel(ParcelKind.Pong, name, parcel.Run).Write());
                    break;
                case ParcelKind.Pong:
                    pings.GetValueOrDefault(parcel.Run)?.TrySetResult();
                    break;
                default:
                    Route(parcel);
                    break;
            }
        }
        catch (InvalidDataException unreadable)
        {
            LogDropped(unreadable.Message);
        }
    }

    private void Route(Parcel parcel)
    {
        lock (gate)
        {
            if (exchanges.TryGetValue((parcel.Run, parcel.Epoch), out var exchange))
            {
                exchange.Receive(parcel);
            }
            else if (parcel.Exchange == 0 && parcel.Kind != ParcelKind.Resend)
            {
                early.Add(parcel);
                early.RemoveRange(0, Math.Max(0, early.Count - MostEarlyParcels));
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Dropped a parcel: {Cause}")]
    private partial void LogDropped(string cause);
}
