using System.Collections.Concurrent;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;

namespace Holdfast.Worker.Network;

/// <summary>One worker's connections to and from the others.</summary>
internal sealed class DirectLinks(PeerSettings settings, AskForInvitation ask, ParcelHandler receive, ILogger log)
    : IDisposable
{
    private readonly ConcurrentDictionary<string, PeerRoute> routes = new();
    private readonly CancellationTokenSource stopping = new();
    private readonly Lock gate = new();

    /// <summary>Opened at the first request, so a worker that runs only jobs has no port.</summary>
    private PeerListener? listener;

    public InboundLinks Inbound { get; } = new();

    /// <summary>A new route starts to connect in the background.</summary>
    public PeerRoute RouteTo(string peer)
    {
        if (routes.TryGetValue(peer, out var known))
        {
            return known;
        }

        var route = new PeerRoute(peer, settings.WantsTls, ask, log);
        if (routes.TryAdd(peer, route))
        {
            _ = Task.Run(() => Maintain(peer, route));
        }

        return route;
    }

    /// <returns>One of the peers that cannot be reached directly, and why.</returns>
    public (string Peer, string Cause)? FindTrouble(Func<string, bool> matters)
    {
        foreach (var (peer, route) in routes)
        {
            if (route.Trouble is { } cause && matters(peer))
            {
                return (peer, cause);
            }
        }

        return null;
    }

    /// <inheritdoc cref="PeerListener.Invite"/>
    public Invitation Invite(bool wantsTls)
    {
        lock (gate)
        {
            try
            {
                ObjectDisposedException.ThrowIf(stopping.IsCancellationRequested, this);
                return (listener ??= new PeerListener(settings, Inbound, receive, log)).Invite(wantsTls);
            }
            catch (SocketException error)
            {
                return new Invitation("", 0) { Refusal = $"It cannot listen for other workers: {error.Message}." };
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            stopping.Cancel();
            listener?.Dispose();
            Inbound.Dispose();
        }
    }

    private async Task Maintain(string peer, PeerRoute route)
    {
        await route.Maintain(stopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        routes.TryRemove(peer, out _);
    }
}
