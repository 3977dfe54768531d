using System.Net;

namespace Holdfast.Hosting;

/// <summary>
/// Asks once, in the background, whether a collector answers at all. So a process that is ending waits for a slow
/// collector, and not for one that hangs. It also warms up the HTTP code that the last export needs.
/// </summary>
internal sealed class CollectorProbe(OtlpTarget target)
{
    public static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan ExportTimeout = TimeSpan.FromSeconds(3);

    private readonly Task answered = Task.Run(() => Ask(target));

    /// <summary>Ends when the last export has, or when it is no longer worth waiting for.</summary>
    public async Task Await(Task export)
    {
        await Task.WhenAny(export, Task.Delay(Grace)).ConfigureAwait(false);
        if (answered.IsCompleted && !answered.IsCanceled)
        {
            await Task.WhenAny(export, Task.Delay(ExportTimeout)).ConfigureAwait(false);
        }
    }

    private static async Task Ask(OtlpTarget target)
    {
        using var http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false });
        using var request = new HttpRequestMessage(HttpMethod.Head, target.Endpoint)
        {
            Version = target.IsGrpc ? HttpVersion.Version20 : HttpVersion.Version11,
            VersionPolicy = HttpVersionPolicy.RequestVersionExact,
        };
        try
        {
            using var response = await http.SendAsync(request);
        }
        catch (HttpRequestException)
        {
            // A refusal is an answer too: an export will fail as quickly, or the collector has come up since.
        }
    }
}
