using System.Diagnostics;
using System.Net.Sockets;

namespace Holdfast.Worker.Network;

/// <summary>The reading end of a direct link. Any thread may read it, one at a time.</summary>
internal sealed class InboundLink(Socket socket, Stream stream, ParcelHandler receive)
{
    /// <summary>The dialler sends keep-alives, so a link that is silent for this long is half open.</summary>
    public static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan AcknowledgementPause = OutboundLink.KeepAlivePeriod / 2;

    private readonly Lock gate = new();
    private readonly FrameReader frames = new(receive);
    private long acknowledgedAt;

    /// <summary>Under TLS, bytes that have come may be only part of a record, and reading them would block.</summary>
    public bool CanBePolled => stream is NetworkStream;

    /// <returns>False if the link has been silent for too long.</returns>
    public bool WaitForBytes() => socket.Poll(LongestSilence, SelectMode.SelectRead);

    /// <summary>Reads whatever has come. It does not block.</summary>
    public void Poll()
    {
        lock (gate)
        {
            if (socket.Poll(0, SelectMode.SelectRead))
            {
                Read();
            }
        }
    }

    /// <summary>It blocks until something comes.</summary>
    public void Read()
    {
        frames.ReadSome(stream);

        // This shows the dialler that its bytes are getting through.
        if (Stopwatch.GetElapsedTime(acknowledgedAt) > AcknowledgementPause)
        {
            acknowledgedAt = Stopwatch.GetTimestamp();
            stream.WriteByte(0);
        }
    }
}
