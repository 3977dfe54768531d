using System.Diagnostics;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;

namespace Holdfast.Worker.Network;

/// <summary>Asks another worker, through the broker, to be let in.</summary>
/// <returns>Null if it does not answer in time.</returns>
internal delegate Task<Invitation?> AskForInvitation(string peer, bool wantsTls, TimeSpan timeout);

/// <summary>
/// Keeps a direct link to one other worker for as long as there are parcels for it. What a broken link loses is asked
/// for again, like any lost parcel.
/// </summary>
internal sealed partial class PeerRoute(string peer, bool wantsTls, AskForInvitation ask, ILogger log)
{
    private const long LongestIdleMilliseconds = 30_000;

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    private volatile OutboundLink? link;
    private volatile string? trouble;
    private long usedAt = Environment.TickCount64;
    private TimeSpan pause = FirstPause;

    /// <summary>Null while parcels must go through the broker.</summary>
    public OutboundLink? Link
    {
        get
        {
            Volatile.Write(ref usedAt, Environment.TickCount64);
            return link;
        }
    }

    /// <summary>Why there is no link. Null if there is one, or if the peer may just have stopped.</summary>
    public string? Trouble => trouble;

    /// <summary>It ends once the route has gone unused for a while.</summary>
    public async Task Maintain(CancellationToken stopping)
    {
        while (IsWanted())
        {
            try
            {
                // Dialling must not hold up the thread that brought the answer.
                var asking = ask(peer, wantsTls, Handshake.Timeout);
                if (await asking.ConfigureAwait(ConfigureAwaitOptions.ForceYielding) is { } invitation)
                {
                    await Connect(invitation, stopping);
                }
            }
            catch (Exception error) when (!stopping.IsCancellationRequested)
            {
                Fail(error.Message);
            }

            await Task.Delay(pause, stopping);
        }
    }

    private bool IsWanted() => Environment.TickCount64 - Volatile.Read(ref usedAt) < LongestIdleMilliseconds;

    private async Task Connect(Invitation invitation, CancellationToken stopping)
    {
        if (invitation.Refusal is not null || (wantsTls && invitation.Certificate is null))
        {
            Fail(invitation.Refusal ?? "It offers no TLS.");
            return;
        }

        var address = $"{invitation.Host}:{invitation.Port}";
        try
        {
            using var dialled = await OutboundLink.Dial(invitation, stopping);
            await Serve(dialled, stopping);
        }
        catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
        {
            Fail($"{address} does not answer. Does a firewall or a network policy block it?");
        }
        catch (Exception error) when (error is SocketException or IOException)
        {
            Fail($"{address}: {error.Message.TrimEnd('.')}.");
        }
    }

    private async Task Serve(OutboundLink dialled, CancellationToken stopping)
    {
        var start = Stopwatch.GetTimestamp();
        trouble = null;
        link = dialled;
        try
        {
            await dialled.Serve(IsWanted, stopping);
        }
        catch (IOException)
        {
            // The peer has probably stopped. If it has not, the next attempt will show what is wrong.
            LengthenPause();
        }
        finally
        {
            link = null;
            pause = Stopwatch.GetElapsedTime(start) > LongestPause ? FirstPause : pause;
        }
    }

    private void Fail(string cause)
    {
        if (trouble is null)
        {
            LogDetour(peer, cause);
        }

        trouble = cause;
        LengthenPause();
    }

    /// <summary>Each link that breaks stalls the run, so one that keeps breaking is tried ever less often.</summary>
    private void LengthenPause() => pause = 2 * pause < LongestPause ? 2 * pause : LongestPause;

    [LoggerMessage(LogLevel.Warning, "Cannot reach {Peer} directly, so parcels go through RabbitMQ. {Cause}")]
    private partial void LogDetour(string peer, string cause);
}
