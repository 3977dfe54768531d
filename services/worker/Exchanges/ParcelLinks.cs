using System.Collections.Concurrent;
using System.Diagnostics;
using Holdfast.Hosting;
using Microsoft.Extensions.Logging;

namespace Holdfast.Worker.Exchanges;

/// <summary>Joins this process's one worker to the others by parcels, and hands each parcel to its exchange.</summary>
internal sealed partial class ParcelLinks : IWorkerLinks
{
    /// <summary>Any beyond this are dropped, and asked for again if they turn out to be needed.</summary>
    private const int MostEarlyParcels = 4096;
    private const int MostClosedRemembered = 256;

    private static readonly TimeSpan LongestEarly = TimeSpan.FromSeconds(10);

    private readonly string name;
    private readonly IParcelPost post;
    private readonly ILogger<ParcelLinks> log;
    private readonly Lock gate = new();
    private readonly Dictionary<Guid, ParcelExchange> exchanges = [];
    private readonly ConcurrentDictionary<Guid, TaskCompletionSource> pings = new();

    /// <summary>Another worker may hear of a round, and take its first step, before this one hears of it.</summary>
    private readonly List<(long At, Parcel Parcel)> early = [];

    /// <summary>The stamps of the latest rounds, whose late parcels must not be taken for early ones.</summary>
    private readonly Queue<Guid> closed = new();

    public ParcelLinks(string name, IParcelPost post, ILogger<ParcelLinks> log)
    {
        this.name = name;
        this.post = post;
        this.log = log;
        post.Received += Receive;
    }

    public IExchange OpenExchange(RoundOpened round, IExchange? before, Action wake)
    {
        lock (gate)
        {
            var stamp = round.Stamp;
            var exchange = exchanges[stamp] = new ParcelExchange(name, round, post, wake, () => Close(stamp));
            early.FindAll(each => each.Parcel.Stamp == stamp).ForEach(each => exchange.Receive(each.Parcel));
            early.RemoveAll(each => each.Parcel.Stamp == stamp || IsStale(each.At));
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

    private static bool IsStale(long at) => Stopwatch.GetElapsedTime(at) > LongestEarly;

    private void Close(Guid stamp)
    {
        lock (gate)
        {
            exchanges.Remove(stamp);
            closed.Enqueue(stamp);
            _ = closed.Count > MostClosedRemembered && closed.TryDequeue(out _);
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
                    post.Send(parcel.Sender, new Parcel(ParcelKind.Pong, name, parcel.Stamp).Write());
                    break;
                case ParcelKind.Pong:
                    pings.GetValueOrDefault(parcel.Stamp)?.TrySetResult();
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
            if (exchanges.TryGetValue(parcel.Stamp, out var exchange))
            {
                exchange.Receive(parcel);
            }
            else if (parcel.Kind != ParcelKind.Resend && !closed.Contains(parcel.Stamp))
            {
                early.Add((Stopwatch.GetTimestamp(), parcel));
                early.RemoveRange(0, Math.Max(0, early.Count - MostEarlyParcels));
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Dropped a parcel: {Cause}")]
    private partial void LogDropped(string cause);
}
