using System.Collections.Concurrent;
using Holdfast.Hosting;
using Holdfast.Worker.Network;
using Holdfast.Worker.Replicas;
using Microsoft.Extensions.Logging;

namespace Holdfast.Worker.Exchanges;

/// <summary>
/// Joins this process's one worker to the others by parcels: over a direct link if there is one, and otherwise through
/// the broker.
/// </summary>
internal sealed partial class ParcelLinks : IWorkerLinks, IDisposable
{
    private readonly string name;
    private readonly IParcelTransport broker;
    private readonly TimeProvider clock;
    private readonly ILogger<ParcelLinks> log;
    private readonly ParcelRouter router;
    private readonly DirectLinks? direct;
    private readonly ConcurrentDictionary<Guid, TaskCompletionSource<Parcel>> questions = new();

    /// <param name="peers">Null if every parcel is to go through the broker.</param>
    public ParcelLinks(
        string name,
        IParcelTransport broker,
        WorkerKeys keys,
        TimeProvider clock,
        ILogger<ParcelLinks> log,
        PeerSettings? peers = null)
    {
        this.name = name;
        this.broker = broker;
        this.clock = clock;
        this.log = log;
        router = new ParcelRouter(name, Carry, new ParcelMacs(keys), clock);
        direct = peers is null ? null : new DirectLinks(peers, AskForInvitation, Receive, log);
        broker.Received += bytes => Receive(bytes);
    }

    public IExchange OpenExchange(RoundOpened round, string worker, IExchange? before, Action wake) =>
        router.Open(round, before, wake);

    /// <summary>It asks through the broker, since a worker that has lost the broker is of no use to a run.</summary>
    public async Task<bool> Reach(string worker, TimeSpan timeout) =>
        await Ask(worker, ParcelKind.Ping, body: default, timeout) is not null;

    public string? DescribeDetour(RoundOpened round) =>
        direct?.FindTrouble(peer => round.Orders.Any(order => order.ListCopies().Contains(peer))) is var (peer, cause)
            ? $"{name} cannot reach {peer} directly, so its batches go through RabbitMQ, which is slower. {cause}"
            : null;

    public bool Poll() => direct?.Inbound.Poll() ?? false;

    public void StopPolling() => direct?.Inbound.StopPolling();

    public void Dispose() => direct?.Dispose();

    /// <summary>
    /// The parcels for one worker leave together, since a write to a socket costs more than its bytes.
    /// </summary>
    private void Carry(List<(string Receiver, Parcel Parcel)> parcels)
    {
        foreach (var (receiver, parcel) in parcels)
        {
            if (direct?.RouteTo(receiver).Link?.TryWrite(parcel.WriteHead(), parcel.Body.Span) != true)
            {
                broker.Send(receiver, parcel.Write());
            }
        }

        foreach (var (receiver, _) in parcels)
        {
            direct?.RouteTo(receiver).Link?.Flush();
        }
    }

    private async Task<Invitation?> AskForInvitation(string peer, bool wantsTls, TimeSpan timeout) =>
        await Ask(peer, ParcelKind.LinkRequest, BitConverter.GetBytes(wantsTls), timeout) is { } answer
            ? Invitation.Read(answer.Body.Span)
            : null;

    /// <returns>Null if no answer comes in time.</returns>
    private async Task<Parcel?> Ask(string worker, ParcelKind kind, ReadOnlyMemory<byte> body, TimeSpan timeout)
    {
        var token = Guid.NewGuid();
        var answer = questions[token] = new TaskCompletionSource<Parcel>();
        broker.Send(worker, new Parcel(kind, name, token) { Body = body }.Write());
        await Task.WhenAny(answer.Task, Task.Delay(timeout, clock));
        questions.TryRemove(token, out _);
        return answer.Task.IsCompleted ? await answer.Task : null;
    }

    private void Answer(Parcel question, ParcelKind kind, ReadOnlyMemory<byte> body) =>
        broker.Send(question.Sender, new Parcel(kind, name, question.Stamp) { Body = body }.Write());

    private void Receive(ArraySegment<byte> bytes, bool isRented = false)
    {
        try
        {
            RunMetrics.Active?.CountParcel(bytes.Count);
            var parcel = Parcel.Read(bytes, isRented);
            switch (parcel.Kind)
            {
                case ParcelKind.Ping:
                    Answer(parcel, ParcelKind.Pong, body: default);
                    break;
                case ParcelKind.LinkRequest when direct is not null:
                    Answer(parcel, ParcelKind.Invitation, direct.Invite(wantsTls: parcel.Body.Span is [1]).Write());
                    break;
                case ParcelKind.LinkRequest:
                    break;
                case ParcelKind.Pong or ParcelKind.Invitation:
                    questions.GetValueOrDefault(parcel.Stamp)?.TrySetResult(parcel);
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
