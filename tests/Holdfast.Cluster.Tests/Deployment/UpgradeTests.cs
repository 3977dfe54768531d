using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Holdfast.Cluster.Tests.Deployment;

public sealed class UpgradeTests : IDisposable
{
    private const string Token = "the-token-of-the-first-install";

    /// <summary>As much of Kubernetes as Helm asks for when it looks a Secret up.</summary>
    private static readonly Dictionary<string, string> Answers = new()
    {
        ["/version"] = """{"major": "1", "minor": "35", "gitVersion": "v1.35.0"}""",
        ["/api"] = """{"kind": "APIVersions", "versions": ["v1"]}""",
        ["/apis"] = """{"kind": "APIGroupList", "groups": []}""",
        ["/api/v1"] = """
            {"kind": "APIResourceList", "groupVersion": "v1",
             "resources": [{"name": "secrets", "kind": "Secret", "namespaced": true, "verbs": ["get"]}]}
            """,
        ["/api/v1/namespaces/ours/secrets/holdfast"] = $$$"""
            {"apiVersion": "v1", "kind": "Secret", "metadata": {"name": "holdfast"},
             "data": {"token": "{{{Convert.ToBase64String(Encoding.UTF8.GetBytes(Token))}}}"}}
            """,
    };

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("holdfast-upgrade-");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public async Task An_upgrade_keeps_the_secrets_that_exist_and_makes_those_that_do_not()
    {
        var port = LoopbackPort.Free();
        await using var server = await StartApiServer(port);
        var configuration = Path.Combine(folder.FullName, "config");
        File.WriteAllText(configuration, $$$"""
            current-context: local
            contexts: [{name: local, context: {cluster: local, namespace: ours}}]
            clusters: [{name: local, cluster: {server: "http://127.0.0.1:{{{port}}}"}}]
            """);

        var chart = RenderedChart.Load(await ChildProgram.Run(
            await DeploymentPrograms.HelmPath,
            [
                "template", "holdfast", CopySecretAlone(), "--is-upgrade", "--dry-run=server",
                "--disable-openapi-validation", "--namespace", "ours", "--kubeconfig", configuration,
            ],
            new Dictionary<string, string> { ["KUBECACHEDIR"] = folder.FullName }));

        Assert.Equal(Token, chart.Secret("holdfast", "token"));
        Assert.Matches("^[A-Za-z0-9]{48}$", chart.Secret("holdfast", "redis-password"));
    }

    private static async Task<WebApplication> StartApiServer(int port)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(IPAddress.Loopback, port));
        var app = builder.Build();
        app.Run(context =>
        {
            var answer = Answers.GetValueOrDefault($"{context.Request.Path}");
            context.Response.StatusCode = answer is null ? StatusCodes.Status404NotFound : StatusCodes.Status200OK;
            context.Response.ContentType = "application/json";
            return context.Response.WriteAsync(answer ?? "{}");
        });
        await app.StartAsync();
        return app;
    }

    /// <summary>Helm asks the server about every kind in a chart, and this server knows only Secrets.</summary>
    private string CopySecretAlone()
    {
        var copy = folder.CreateSubdirectory("chart/templates").Parent!.FullName;
        foreach (var file in (string[])["Chart.yaml", "values.yaml", "templates/_names.tpl", "templates/secret.yaml"])
        {
            File.Copy(Path.Combine(RenderedChart.Folder, file), Path.Combine(copy, file));
        }

        return copy;
    }
}
