using System.Text.Json.Nodes;
using Holdfast.Worker.Shares;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Holdfast.Platform.Tests.Shares;

/// <summary>Against a stand-in for the API server and the kubelet, written from the Kubernetes documentation.</summary>
public sealed class PodResizeTests : IAsyncLifetime
{
    private const string Route = "/api/v1/namespaces/ours/pods/worker-abc";

    private readonly string account = Directory.CreateTempSubdirectory("holdfast-").FullName;
    private readonly JsonNode pod = JsonNode.Parse("""
        {"metadata": {"generation": 1},
         "spec": {"containers": [{"name": "worker", "resources": {"requests": {"cpu": "1"}, "limits": {"cpu": "2"}}}]},
         "status": {"conditions": [], "containerStatuses": [{"name": "worker", "resources": {"limits": {"cpu": "2"}}}]}}
        """)!;

    private WebApplication server = null!;
    private CpuCap cap = null!;
    private string answer = "Applied";
    private int patches;

    private JsonNode Wanted => pod["spec"]!["containers"]![0]!["resources"]!;

    private JsonNode Status => pod["status"]!["containerStatuses"]![0]!;

    public async ValueTask InitializeAsync()
    {
        await File.WriteAllTextAsync(Path.Join(account, "namespace"), "ours");
        await File.WriteAllTextAsync(Path.Join(account, "token"), "a-token\n");
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        server = builder.Build();
        server.MapGet(Route, Read);
        server.MapPatch($"{Route}/resize", Resize);
        await server.StartAsync();
        cap = NewCap();
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        Directory.Delete(account, recursive: true);
    }

    [Fact]
    public async Task A_share_becomes_the_limit_and_the_pod_gets_its_own_back()
    {
        await Set(25);
        Assert.Equal(("250m", "250m"), ($"{Status["resources"]!["limits"]!["cpu"]}", $"{Wanted["requests"]!["cpu"]}"));
        Assert.Null(cap.Warning);

        await Set(null);
        Assert.Equal(("2", "1"), ($"{Status["resources"]!["limits"]!["cpu"]}", $"{Wanted["requests"]!["cpu"]}"));
    }

    [Theory]
    [InlineData("Deferred", "deferred")]
    [InlineData("Infeasible", "infeasible")]
    [InlineData("Forbidden", "403")]
    public async Task A_resize_that_is_not_made_gives_a_warning_is_taken_back_and_is_not_tried_again(
        string reason,
        string told)
    {
        answer = reason;

        await Set(25);
        var tried = patches;
        await Set(30);

        Assert.Contains(told, cap.Warning);
        Assert.Equal(("2", tried), ($"{Wanted["limits"]!["cpu"]}", patches));
    }

    [Fact]
    public async Task A_limit_that_a_killed_container_left_is_lifted_by_the_next()
    {
        await Set(5);

        var next = NewCap();
        next.LiftLeftover();
        await next.Applied;

        Assert.Equal("2", $"{Status["resources"]!["limits"]!["cpu"]}");
    }

    private CpuCap NewCap()
    {
        HttpClient Connect() => new() { BaseAddress = new Uri(server.Urls.Single()) };
        var limiter =
            new PodResize(Connect, account, "worker-abc", Path.Join(account, "note"), TimeSpan.FromMinutes(1));
        return new CpuCap(limiter, ownsProcess: true, TimeProvider.System);
    }

    private Task Set(double? share)
    {
        cap.Set(share);
        return cap.Applied;
    }

    /// <summary>The kubelet acts after the patch has been answered.</summary>
    private string Read()
    {
        if (answer == "Applied")
        {
            Status["resources"] = Wanted.DeepClone();
        }
        else
        {
            pod["status"]!["conditions"] = JsonNode.Parse(
                $$"""[{"type": "PodResizePending", "reason": "{{answer}}", "observedGeneration": {{1 + patches}}}]""");
        }

        return pod.ToJsonString();
    }

    private async Task<IResult> Resize(HttpRequest request)
    {
        pod["metadata"]!["generation"] = 1 + ++patches;
        if (answer == "Forbidden" || request.Headers.Authorization != "Bearer a-token")
        {
            return TypedResults.StatusCode(403);
        }

        if (request.ContentType != "application/strategic-merge-patch+json")
        {
            return TypedResults.StatusCode(415);
        }

        var patch = (await JsonNode.ParseAsync(request.Body))!["spec"]!["containers"]!.AsArray().Single()!;
        foreach (var (kind, amounts) in $"{patch["name"]}" == "worker" ? patch["resources"]!.AsObject() : [])
        {
            Wanted[kind]!["cpu"] = $"{amounts!["cpu"]}".Replace("000m", "", StringComparison.Ordinal);
        }

        return TypedResults.Text(pod.ToJsonString(), "application/json");
    }
}
