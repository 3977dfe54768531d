using System.Net;
using System.Net.Sockets;

namespace Holdfast.Rig;

/// <summary>Stands between clients and a server of the tests, to make the server silent or to change a word.</summary>
public sealed class Relay : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource ended = new();
    private readonly Uri server;
    private volatile TaskCompletionSource open = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <param name="address">HOST:PORT.</param>
    public Relay(string address)
    {
        server = new($"tcp://{address}");
        open.SetResult();
        listener.Start();
        _ = Accept(ended.Token);
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    /// <summary>May change the bytes that pass, in place.</summary>
    public Action<Span<byte>>? Edit { get; init; }

    /// <summary>Holds back all bytes, and leaves the sockets open.</summary>
    public void Stall() => open = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Resume() => open.TrySetResult();

    public void Dispose()
    {
        ended.Cancel();
        ended.Dispose();
        listener.Dispose();
    }

    private async Task Accept(CancellationToken cancel)
    {
        while (true)
        {
            _ = Join(await listener.AcceptTcpClientAsync(cancel), cancel);
        }
    }

    private async Task Join(TcpClient accepted, CancellationToken cancel)
    {
        using var client = accepted;
        using var target = new TcpClient { NoDelay = true };
        client.NoDelay = true;
        await target.ConnectAsync(server.Host, server.Port, cancel);
        await Task.WhenAny(
            Pass(client.GetStream(), target.GetStream(), cancel),
            Pass(target.GetStream(), client.GetStream(), cancel));
    }

    private async Task Pass(Stream from, Stream to, CancellationToken cancel)
    {
        var bytes = new byte[1 << 16];
        while (await from.ReadAsync(bytes, cancel) is > 0 and var count)
        {
            await open.Task.WaitAsync(cancel);
            Edit?.Invoke(bytes.AsSpan(0, count));
            await to.WriteAsync(bytes.AsMemory(0, count), cancel);
        }
    }
}
