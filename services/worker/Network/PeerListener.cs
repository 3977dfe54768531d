using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Logging;

namespace Holdfast.Worker.Network;

/// <summary>Invites other workers to dial this one, and reads what those who come send.</summary>
internal sealed partial class PeerListener : IDisposable
{
    /// <summary>Connections that have shown no ticket yet. Beyond this many, new ones are closed at once.</summary>
    private const int MostStrangers = 64;
    private const int StackBytes = 512 << 10;

    private static readonly TimeSpan InvitationLife = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan AcceptPause = TimeSpan.FromMilliseconds(100);

    private readonly ConcurrentDictionary<Guid, (Invitation Invitation, long IssuedAt)> invited = new();
    private readonly Lazy<X509Certificate2> certificate = new(Handshake.CreateCertificate);
    private readonly CancellationTokenSource stopping = new();
    private readonly PeerSettings settings;
    private readonly InboundLinks links;
    private readonly ParcelHandler receive;
    private readonly ILogger log;
    private readonly TcpListener listener;
    private readonly DnsEndPoint address;
    private int strangers;

    /// <exception cref="SocketException">It cannot listen.</exception>
    public PeerListener(PeerSettings settings, InboundLinks links, ParcelHandler receive, ILogger log)
    {
        this.settings = settings;
        this.links = links;
        this.receive = receive;
        this.log = log;
        var listen = settings.Listen ?? new IPEndPoint(settings.FindOwnAddress(), 0);
        var isOnAll = listen.Address.Equals(IPAddress.Any) || listen.Address.Equals(IPAddress.IPv6Any);
        var host = settings.Address?.Host ?? $"{(isOnAll ? settings.FindOwnAddress() : listen.Address)}";
        listener = new TcpListener(listen);
        listener.Start();
        address = settings.Address ?? new DnsEndPoint(host, ((IPEndPoint)listener.LocalEndpoint).Port);
        StartThread("peer listener", () => Accept(listener.Server));
    }

    /// <param name="wantsTls">Whether the dialler does. A link has TLS if either end wants it.</param>
    public Invitation Invite(bool wantsTls)
    {
        foreach (var stale in invited.Where(each => Stopwatch.GetElapsedTime(each.Value.IssuedAt) > InvitationLife))
        {
            invited.TryRemove(stale);
        }

        var invitation = new Invitation(address.Host, address.Port)
        {
            Certificate = wantsTls || settings.WantsTls ? Handshake.HashOf(certificate.Value) : null,
        };
        invited[invitation.Ticket] = (invitation, Stopwatch.GetTimestamp());
        return invitation;
    }

    public void Dispose()
    {
        stopping.Cancel();
        listener.Dispose();
    }

    private static void StartThread(string name, ThreadStart work) =>
        new Thread(work, StackBytes) { Name = name, IsBackground = true }.Start();

    private void Accept(Socket server)
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                Admit(server.Accept());
            }
            catch (Exception error) when (error is SocketException or ObjectDisposedException or OutOfMemoryException)
            {
                // The dialler will try again, and a lack of handles or memory may have passed by then.
                Thread.Sleep(AcceptPause);
            }
        }
    }

    private void Admit(Socket socket)
    {
        if (Volatile.Read(ref strangers) >= MostStrangers)
        {
            socket.Dispose();
            return;
        }

        StartThread("peer link", () => Serve(socket));
        Interlocked.Increment(ref strangers);
    }

    private void Serve(Socket socket)
    {
        using var closer = socket;
        using var closerAtStop = stopping.Token.Register(socket.Dispose);
        try
        {
            if (TakeInvitation(socket) is { } invitation)
            {
                var own = invitation.Certificate is null ? null : certificate.Value;
                using var stream = Handshake.Accept(new NetworkStream(socket), invitation, own);
                socket.ReceiveTimeout = (int)InboundLink.LongestSilence.TotalMilliseconds;
                links.Serve(new InboundLink(socket, stream, receive));
            }
        }
        catch (Exception error) when (error is IOException or SocketException or ObjectDisposedException)
        {
            // Links end whenever a worker stops. The dialler tells of any trouble.
        }
        catch (Exception error)
        {
            LogClosed(error.Message);
        }
    }

    /// <returns>Null for a stranger, who is not logged, so that nobody can fill the log.</returns>
    private Invitation? TakeInvitation(Socket socket)
    {
        try
        {
            socket.NoDelay = true;
            socket.ReceiveTimeout = (int)Handshake.Timeout.TotalMilliseconds;
            socket.SendTimeout = socket.ReceiveTimeout;
            using var stream = new NetworkStream(socket);
            return invited.TryRemove(Handshake.ReadTicket(stream), out var found) ? found.Invitation : null;
        }
        finally
        {
            Interlocked.Decrement(ref strangers);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Closed a link from another worker: {Cause}")]
    private partial void LogClosed(string cause);
}
