using System.Net;
using System.Text.Json.Nodes;
using Holdfast.Coordinator;
using Holdfast.Gateway;
using Microsoft.AspNetCore.Builder;

namespace Holdfast.Cluster.Tests.Gateway;

/// <summary>
/// A gateway in the tests' own process, in a cluster that has no workers, so that its runs stay queued.
/// </summary>
internal sealed class TestGateway : IAsyncDisposable
{
    public const string Token = "a-token-for-tests-only";
    public const int MostUploadBytes = 4_000_000;

    public static readonly GatewaySettings Usual = new(Token)
    {
        Listen = new IPEndPoint(IPAddress.Loopback, 0),
        MostUploadBytes = MostUploadBytes,
    };

    private TestGateway(WebApplication app, TestService neighbour)
    {
        (App, Neighbour) = (app, neighbour);
        Http = new HttpClient(
            new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = TimeSpan.FromMinutes(1) })
        {
            BaseAddress = new Uri($"{app.Urls.Single()}/api/v1/"),
            DefaultRequestHeaders = { Authorization = new("Bearer", Token), ExpectContinue = true },
        };
    }

    public WebApplication App { get; }

    /// <summary>Another service of the same cluster: the coordinator, if there is one.</summary>
    public TestService Neighbour { get; }

    public HttpClient Http { get; }

    public static async Task<TestGateway> Start(
        TestServers servers,
        GatewaySettings? settings = null,
        bool hasCoordinator = true)
    {
        var cluster = servers.NewCluster();
        var neighbour =
            await TestService.Start(cluster, services => services.AddLease("coordinator").AddClusterBus(cluster, bus =>
        {
            if (hasCoordinator)
            {
                bus.AddCoordinator().RedisRepository();
            }
        }));
        await Eventually.True(() => neighbour.Token is not null);

        var app = GatewayService.Build(cluster with { Name = "gateway" }, settings ?? Usual);
        await app.StartAsync();
        return new TestGateway(app, neighbour);
    }

    public static MultipartFormDataContent Form(string name = "scenario.yaml", byte[]? file = null)
    {
        var form = new MultipartFormDataContent { { new StringContent("model: hotspot"), "scenario", name } };
        if (file is not null)
        {
            form.Add(new ByteArrayContent(file), "file", "farms.csv");
        }

        return form;
    }

    /// <returns>
    /// The body of an answer that must have the given status, and be problem details if that is an error.
    /// </returns>
    public async Task<JsonNode> Expect(HttpStatusCode status, string method, string path, HttpContent? body = null)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), path) { Content = body };
        using var response = await Http.SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == status, $"{method} {path} gave {response.StatusCode}: {text}");

        var json = JsonNode.Parse(text.Length == 0 ? "{}" : text)!;
        if (!response.IsSuccessStatusCode)
        {
            Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
            Assert.Equal((int)status, (int)json["status"]!);
            Assert.NotEmpty((string)json["detail"]!);
        }

        return json;
    }

    public async Task<Guid> Submit() => (Guid)(await Expect(HttpStatusCode.Created, "POST", "runs", Form()))["run"]!;

    public async Task<Guid> SubmitAnd(string change)
    {
        var run = await Submit();
        await Expect(HttpStatusCode.Accepted, "POST", $"runs/{run}/{change}");
        return run;
    }

    public async Task<bool> HoldsNoRun() =>
        !(await Neighbour.Keys()).Any(key => key.Contains("run", StringComparison.Ordinal));

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await App.StopAsync();
        await App.DisposeAsync();
        await Neighbour.DisposeAsync();
    }
}
