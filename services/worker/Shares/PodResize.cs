using System.Globalization;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using System.Text.Json.Nodes;
using Holdfast.Hosting;

namespace Holdfast.Worker.Shares;

/// <summary>
/// Sets this pod's CPU limit through its <c>resize</c> subresource, and waits for the kubelet to apply it.
/// </summary>
/// <param name="connect">Gives a client for the API server.</param>
/// <param name="account">The folder of the service account's token and namespace.</param>
/// <param name="note">
/// A file that holds its own request and limit while it is resized. A resize outlasts the container, and so must this.
/// </param>
internal sealed class PodResize(Func<HttpClient> connect, string account, string pod, string note, TimeSpan wait)
    : ICpuLimiter
{
    private const string Container = "worker";
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    private HttpClient? client;

    public static PodResize InCluster(string pod)
    {
        const string Account = "/var/run/secrets/kubernetes.io/serviceaccount";
        var note = Path.Join(Path.GetTempPath(), "holdfast-pod.json");
        return new PodResize(() => Connect(Account), Account, pod, note, TimeSpan.FromSeconds(10));
    }

    public async Task Apply(double? share)
    {
        using var timeout = new CancellationTokenSource(wait);
        try
        {
            if (share is not null || File.Exists(note))
            {
                await Resize(share, timeout.Token);
            }

            if (share is null)
            {
                File.Delete(note);
            }
        }
        catch (Exception error) when (error is IOException or HttpRequestException or OperationCanceledException
            or JsonException or InvalidOperationException or FormatException or CryptographicException
            or UnauthorizedAccessException)
        {
            var cause = error is OperationCanceledException ? "it was not applied in time" : error.Message.TrimEnd('.');
            throw new IOException($"The worker's pod could not be resized: {cause}.", error);
        }
    }

    private static HttpClient Connect(string account)
    {
        var host = Variables.Text("KUBERNETES_SERVICE_HOST") ?? throw new IOException("it is not in Kubernetes");
        var trust = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
        };
        trust.CustomTrustStore.ImportFromPemFile(Path.Join(account, "ca.crt"));
        var port = int.Parse(Variables.Text("KUBERNETES_SERVICE_PORT") ?? "443", CultureInfo.InvariantCulture);
        var handler = new SocketsHttpHandler { SslOptions = { CertificateChainPolicy = trust }, UseProxy = false };
        return new HttpClient(handler) { BaseAddress = new UriBuilder("https", host, port).Uri };
    }

    private async Task Resize(double? share, CancellationToken giveUp)
    {
        if (!File.Exists(note))
        {
            var before = (await Ask(HttpMethod.Get, "", null, giveUp)).Wanted(Container);
            await File.WriteAllTextAsync(
                note, JsonSerializer.Serialize<long?[]>([before.Request, before.Limit]), giveUp);
        }

        var noted = JsonSerializer.Deserialize<long?[]>(await File.ReadAllTextAsync(note, giveUp));
        var (request, limit) = noted is [var first, var second] ? (first, second) : throw new JsonException();

        // A limit cannot be taken away, so a pod that had none gets one that it cannot reach.
        var wanted = share is null ? limit ?? (1000L * Environment.ProcessorCount) : (long)Math.Round(10 * share.Value);
        var resources = new JsonObject { ["limits"] = new JsonObject { ["cpu"] = $"{wanted}m" } };
        if (request is not null)
        {
            resources["requests"] = new JsonObject { ["cpu"] = $"{Math.Min(request.Value, wanted)}m" };
        }

        var container = new JsonObject { ["name"] = Container, ["resources"] = resources };
        var patch = new JsonObject { ["spec"] = new JsonObject { ["containers"] = new JsonArray(container) } };
        var state = await Ask(HttpMethod.Patch, "/resize", patch, giveUp);
        while (state.AppliedLimit(Container) != wanted)
        {
            await Task.Delay(PollInterval, giveUp);
            state = await Ask(HttpMethod.Get, "", null, giveUp);
            if (state.FindRefusal() is { } refusal)
            {
                throw new IOException(refusal);
            }
        }
    }

    private async Task<PodState> Ask(HttpMethod method, string part, JsonNode? patch, CancellationToken giveUp)
    {
        // The token is rotated, so it is read each time.
        var space = (await File.ReadAllTextAsync(Path.Join(account, "namespace"), giveUp)).Trim();
        var token = (await File.ReadAllTextAsync(Path.Join(account, "token"), giveUp)).Trim();
        var type = new MediaTypeHeaderValue("application/strategic-merge-patch+json");
        var path = $"/api/v1/namespaces/{Uri.EscapeDataString(space)}/pods/{Uri.EscapeDataString(pod)}{part}";
        using var request = new HttpRequestMessage(method, path);
        request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", token);
        request.Content = patch is null ? null : new StringContent(patch.ToJsonString(), type);

        using var response = await (client ??= connect()).SendAsync(request, giveUp);
        return response.IsSuccessStatusCode
            ? new PodState(JsonNode.Parse(await response.Content.ReadAsStringAsync(giveUp)))
            : throw new IOException(
                $"the API server refused it, with {(int)response.StatusCode} {response.StatusCode}");
    }
}
