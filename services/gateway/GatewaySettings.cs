using System.Net;

namespace Holdfast.Gateway;

/// <summary>The gateway's own variables.</summary>
public sealed record GatewaySettings(string Token)
{
    public const int ShortestToken = 16;
    public const string UsualListen = "127.0.0.1:8080";

    private const int UsualUploadMegabytes = 512;
    private const long BytesPerMegabyte = 1024 * 1024;
    private static readonly TimeSpan UsualRetention = TimeSpan.FromDays(7);

    public string Token { get; } = CheckToken(Token);

    public IPEndPoint Listen { get; init; } = IPEndPoint.Parse(UsualListen);

    /// <summary>Of one submission.</summary>
    public long MostUploadBytes { get; init; } = UsualUploadMegabytes * BytesPerMegabyte;

    /// <summary>How long a run is kept once it is over.</summary>
    public TimeSpan KeepRuns { get; init; } = UsualRetention;

    /// <summary>How long the files of an upload that never became a run are kept.</summary>
    public TimeSpan KeepUploads { get; init; } = TimeSpan.FromHours(6);

    /// <summary>How long a request waits for the coordinator. A standby takes over well within it.</summary>
    public TimeSpan CoordinatorTimeout { get; init; } = TimeSpan.FromSeconds(20);

    /// <exception cref="BadSettingException">A variable is missing or wrong.</exception>
    public static GatewaySettings FromEnvironment() => new(Variables.Text("HOLDFAST_TOKEN") ?? "")
    {
        Listen = ParseListen(Variables.Text("HOLDFAST_LISTEN") ?? UsualListen, "HOLDFAST_LISTEN"),
        MostUploadBytes = Variables.Integer("HOLDFAST_UPLOAD_MB", UsualUploadMegabytes, 1, 65_536) * BytesPerMegabyte,
        KeepRuns = Variables.Duration("HOLDFAST_KEEP_RUNS", UsualRetention),
    };

    /// <summary>Leaves out the token.</summary>
    public override string ToString() => $"A gateway on {Listen}";

    /// <param name="origin">What the message calls the setting.</param>
    /// <exception cref="BadSettingException">It is not an address and a port.</exception>
    public static IPEndPoint ParseListen(string text, string origin)
    {
        var address = text.Replace("localhost:", "127.0.0.1:", StringComparison.OrdinalIgnoreCase);

        // The parser would take "8080" for an address, and a missing port for port 0.
        var hasPort = address.Count(':') == 1 || address.Contains("]:", StringComparison.Ordinal);
        return hasPort && IPEndPoint.TryParse(address, out var endPoint)
            ? endPoint
            : throw new BadSettingException(
                $"{origin} cannot be '{text}'. Give an IP address and a port, as in {UsualListen}.");
    }

    /// <exception cref="BadSettingException">It is easy to guess, or cannot travel in a header.</exception>
    public static string CheckToken(string token) =>
        token.Length >= ShortestToken && !token.AsSpan().ContainsAnyExceptInRange('!', '~')
            ? token
            : throw new BadSettingException(
                $"HOLDFAST_TOKEN must be at least {ShortestToken} ASCII characters, with no spaces. "
                + "Make one with 'openssl rand -hex 32'.");
}
