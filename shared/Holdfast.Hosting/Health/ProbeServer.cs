using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Holdfast.Hosting;

/// <summary>
/// Answers /healthz and /readyz. Kestrel would cost every worker memory and start-up time, and would make a program on
/// Holdfast.Embedded, which references this library, need the ASP.NET runtime.
/// </summary>
internal sealed class ProbeServer(IPEndPoint address, ServerHealth servers) : BackgroundService
{
    private const int MostCallers = 16;
    private const int LongestRequestBytes = 8192;
    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(5);

    private readonly TcpListener listener = new(address);

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        try
        {
            listener.Start();
        }
        catch (SocketException error)
        {
            throw new BadSettingException(
                $"Cannot listen on {address}: {error.Message}. Choose another {HealthRegistration.Variable}.");
        }

        return base.StartAsync(cancellationToken);
    }

    public override void Dispose()
    {
        base.Dispose();
        listener.Dispose();
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(Enumerable.Range(0, MostCallers).Select(_ => Serve(stoppingToken)));

    /// <summary>Reads the headers too, since closing a socket with bytes unread would reset it.</summary>
    private static async Task<string> ReadRequest(Socket caller, CancellationToken cancel)
    {
        var bytes = new byte[LongestRequestBytes];
        var length = 0;
        while (length < bytes.Length
            && bytes.AsSpan(0, length).IndexOf("\r\n\r\n"u8) < 0
            && await caller.ReceiveAsync(bytes.AsMemory(length), cancel) is > 0 and var count)
        {
            length += count;
        }

        return Encoding.ASCII.GetString(bytes, 0, length);
    }

    private static byte[] Response(string status, string line) => Encoding.ASCII.GetBytes(
        $"HTTP/1.1 {status}\r\nContent-Type: text/plain\r\nContent-Length: {line.Length + 1}\r\n"
        + $"Connection: close\r\n\r\n{line}\n");

    private async Task Serve(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                using var caller = await listener.AcceptSocketAsync(stopping);
                using var limit = CancellationTokenSource.CreateLinkedTokenSource(stopping);
                limit.CancelAfter(RequestTimeout);
                await caller.SendAsync(await Answer(await ReadRequest(caller, limit.Token)), limit.Token);
            }
            catch (Exception error) when (error is SocketException or OperationCanceledException)
            {
                // A caller that hangs up or says nothing loses only its own answer.
            }
        }
    }

    private async Task<byte[]> Answer(string request) => request.Split([' ', '?'], 3) switch
    {
        ["GET", "/healthz", _] => Response("200 OK", "alive"),
        ["GET", "/readyz", _] => await servers.Missing() is { } server
            ? Response("503 Service Unavailable", $"Cannot reach {server}.")
            : Response("200 OK", "ready"),
        _ => Response("404 Not Found", "Only GET /healthz and GET /readyz are served here."),
    };
}
