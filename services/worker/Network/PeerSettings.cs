using System.Net;
using System.Net.Sockets;
using Holdfast.Hosting;

namespace Holdfast.Worker.Network;

/// <summary>How a worker takes direct links from the others.</summary>
/// <param name="Broker">
/// This machine's address on the way to it is taken to be one that other workers can reach.
/// </param>
internal sealed record PeerSettings(Uri Broker)
{
    private const string LinksVariable = "HOLDFAST_PEER_LINKS";
    private const string ListenVariable = "HOLDFAST_PEER_LISTEN";
    private const string AddressVariable = "HOLDFAST_PEER_ADDRESS";

    /// <summary>Whether every link to or from this worker must be encrypted.</summary>
    public bool WantsTls { get; init; }

    /// <summary>Null for any free port, on the address that leads to the broker.</summary>
    public IPEndPoint? Listen { get; init; }

    /// <summary>What the others dial, if that is not where it listens.</summary>
    public DnsEndPoint? Address { get; init; }

    /// <returns>Null if the worker is to use only the broker.</returns>
    public static PeerSettings? FromEnvironment(ClusterSettings cluster)
    {
        var settings = new PeerSettings(cluster.RabbitMq) { Listen = ReadListen(), Address = ReadAddress() };
        return Variables.Text(LinksVariable)?.ToLowerInvariant() switch
        {
            null or "direct" => settings,
            "tls" => settings with { WantsTls = true },
            "broker" => null,
            var text => throw new BadSettingException($"{LinksVariable} is '{text}'. Set it to direct, tls or broker."),
        };
    }

    /// <summary>Connecting a datagram socket chooses a route, and sends nothing.</summary>
    /// <exception cref="SocketException">The broker's name is unknown, or no route leads to it.</exception>
    public IPAddress FindOwnAddress()
    {
        var broker = Dns.GetHostAddresses(Broker.IdnHost).OrderBy(address => address.AddressFamily).First();
        using var probe = new Socket(broker.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        probe.Connect(broker, IPEndPoint.MaxPort);
        return ((IPEndPoint)probe.LocalEndPoint!).Address;
    }

    private static IPEndPoint? ReadListen() => Variables.Text(ListenVariable) switch
    {
        null => null,
        var text when text.Contains(':') && IPEndPoint.TryParse(text, out var listen) => listen,
        var text => throw new BadSettingException(
            $"{ListenVariable} is '{text}'. Set it to an IP address and a port, such as 0.0.0.0:7420."),
    };

    private static DnsEndPoint? ReadAddress() => Variables.Text(AddressVariable) switch
    {
        null => null,
        var text when Uri.TryCreate($"tcp://{text}", UriKind.Absolute, out var url)
            && url is { Port: > 0, UserInfo: "", PathAndQuery: "/" } => new(url.IdnHost, url.Port),
        var text => throw new BadSettingException($"{AddressVariable} is '{text}'. Set it to HOST:PORT."),
    };
}
