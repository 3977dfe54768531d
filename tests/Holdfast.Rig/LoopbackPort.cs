using System.Net;
using System.Net.Sockets;

namespace Holdfast.Rig;

public static class LoopbackPort
{
    // Below the ephemeral range, so that no outgoing connection takes a port while its server restarts.
    private static int last = Random.Shared.Next(20_000, 30_000);

    public static int Free()
    {
        while (true)
        {
            var port = Interlocked.Increment(ref last);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // The next may be free.
            }
        }
    }
}
