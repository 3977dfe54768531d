using System.IO.Pipelines;
using System.Net.Sockets;

namespace Holdfast.Worker.Network;

/// <summary>The writing end of a direct link. Each direction between two workers has a connection of its own.</summary>
internal sealed class OutboundLink : IDisposable
{
    public static readonly TimeSpan KeepAlivePeriod = TimeSpan.FromMilliseconds(500);

    private const long MostUnsentBytes = 2L * FrameHeader.LongestParcel;
    private const int SegmentBytes = 256 << 10;

    /// <summary>A link that is half open or one-way shows only by its silence.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(3);

    /// <summary>
    /// Read inline, so a flush writes to the socket on the worker's own thread unless that would block.
    /// </summary>
    private readonly Pipe unsent = new(new PipeOptions(
        readerScheduler: PipeScheduler.Inline,
        pauseWriterThreshold: MostUnsentBytes,
        resumeWriterThreshold: MostUnsentBytes,
        minimumSegmentSize: SegmentBytes,
        useSynchronizationContext: false));

    private readonly Lock gate = new();
    private readonly Stream stream;
    private readonly FrameWriter frames;
    private bool isClosed;

    private OutboundLink(Stream stream)
    {
        this.stream = stream;
        frames = new FrameWriter(unsent.Writer);
    }

    public static async Task<OutboundLink> Dial(Invitation invitation, CancellationToken stopping)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        timeout.CancelAfter(Handshake.Timeout);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(invitation.Host, invitation.Port, timeout.Token);
            return new(await Handshake.Dial(new NetworkStream(socket, ownsSocket: true), invitation, timeout.Token));
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>It never blocks. The parcel leaves at the next <see cref="Flush"/>.</summary>
    /// <returns>False if the link has ended, or the parcel is too long for it.</returns>
    public bool TryWrite(ReadOnlySpan<byte> head, ReadOnlySpan<byte> body)
    {
        lock (gate)
        {
            if (isClosed || body.Length > FrameHeader.LongestParcel - head.Length)
            {
                return false;
            }

            frames.Write(head, body);
            return true;
        }
    }

    public void Flush()
    {
        lock (gate)
        {
            // A flush waits only if too much is unsent, and the link is then given up.
            if (!isClosed && unsent.Writer.UnflushedBytes > 0 && !unsent.Writer.FlushAsync().AsTask().IsCompleted)
            {
                Dispose();
            }
        }
    }

    /// <summary>Carries parcels until the link is no longer wanted, or breaks.</summary>
    /// <exception cref="OperationCanceledException">
    /// The other end has fallen silent, or this one is stopping.
    /// </exception>
    /// <exception cref="IOException">The connection was closed or reset.</exception>
    public async Task Serve(Func<bool> isWanted, CancellationToken stopping) =>
        await await Task.WhenAny(
            unsent.Reader.CopyToAsync(stream, CancellationToken.None),
            ReadAcknowledgements(stopping),
            SendKeepAlives(isWanted, stopping));

    public void Dispose()
    {
        lock (gate)
        {
            isClosed = true;
            stream.Dispose();
            unsent.Writer.Complete();
        }
    }

    private async Task ReadAcknowledgements(CancellationToken stopping)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var bytes = new byte[64];
        while (true)
        {
            silence.CancelAfter(LongestSilence);
            await stream.ReadAtLeastAsync(bytes, minimumBytes: 1, cancellationToken: silence.Token);
        }
    }

    private async Task SendKeepAlives(Func<bool> isWanted, CancellationToken stopping)
    {
        while (isWanted() && TryWrite([], []))
        {
            Flush();
            await Task.Delay(KeepAlivePeriod, stopping);
        }
    }
}
