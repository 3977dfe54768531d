using Holdfast.Gateway;
using Holdfast.Gateway.Workers;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using static System.Net.HttpStatusCode;

namespace Holdfast.Cluster.Tests.Gateway;

public sealed class ApiTests(TestServers servers)
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Every_route_but_the_health_checks_needs_the_right_token()
    {
        await using var gateway = await TestGateway.Start(servers);

        foreach (var token in (string?[])[null, "wrong", TestGateway.Token + "x", TestGateway.Token[..^1]])
        {
            gateway.Http.DefaultRequestHeaders.Authorization = token is null ? null : new("Bearer", token);
            Assert.Equal("alive\n", await gateway.Http.GetStringAsync("/healthz", Stop));
            foreach (var (method, path) in RoutesOf(gateway).Where(route => route.Path.Contains("/api/")))
            {
                await gateway.Expect(Unauthorized, method, path);
            }
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("short")]
    [InlineData("long enough but with spaces")]
    public void A_poor_token_is_refused_at_the_start(string token) =>
        Assert.Contains("HOLDFAST_TOKEN", Assert.Throws<BadSettingException>(() => new GatewaySettings(token)).Message);

    [Fact]
    public async Task What_does_not_exist_is_answered_with_problem_details()
    {
        await using var gateway = await TestGateway.Start(servers);
        gateway.Http.DefaultRequestHeaders.Accept.ParseAdd("text/html");

        await gateway.Expect(NotFound, "GET", "nothing");
        await gateway.Expect(NotFound, "GET", "runs/seven");
        await gateway.Expect(NotFound, "POST", $"runs/{Guid.NewGuid()}/cancel");
        await gateway.Expect(NotFound, "DELETE", $"runs/{Guid.NewGuid()}");
        await gateway.Expect(MethodNotAllowed, "PUT", "runs");
    }

    [Fact]
    public async Task The_OpenApi_document_describes_exactly_the_routes_that_are_served()
    {
        await using var gateway = await TestGateway.Start(servers);

        var document = await gateway.Expect(OK, "GET", "openapi.json");

        var described = document["paths"]!.AsObject().SelectMany(
            path => path.Value!.AsObject().Select(method => (method.Key.ToUpperInvariant(), path.Key)));
        Assert.Equal(RoutesOf(gateway).Order(), described.Order());
        var operations = document["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject());
        Assert.All(operations, operation => Assert.NotNull(operation.Value!["summary"]));
    }

    [Fact]
    public async Task The_OpenApi_document_describes_every_key_of_a_summary()
    {
        await using var gateway = await TestGateway.Start(servers);

        var summary = await gateway.Expect(OK, "GET", $"runs/{await gateway.SubmitAnd("cancel")}");
        var document = await gateway.Expect(OK, "GET", "openapi.json");

        var described = document["components"]!["schemas"]!["Summary"]!["properties"]!.AsObject();
        Assert.All(summary.AsObject(), entry => Assert.True(described.ContainsKey(entry.Key), entry.Key));
    }

    [Fact]
    public async Task It_is_ready_once_it_has_heard_a_roster_and_ignores_a_deposed_monitor()
    {
        await using var gateway = await TestGateway.Start(servers);
        await gateway.Expect(ServiceUnavailable, "GET", "/readyz");
        await gateway.Expect(ServiceUnavailable, "GET", "workers");

        await Eventually.True(async () =>
        {
            await gateway.Neighbour.Publish(Roster(token: 2, "new"));
            using var ready = await gateway.Http.GetAsync("/readyz", Stop);
            return ready.IsSuccessStatusCode;
        });
        gateway.App.Services.GetRequiredService<LatestRoster>().Update(Roster(token: 1, "old"));

        var worker = Assert.Single((await gateway.Expect(OK, "GET", "workers")).AsArray());
        Assert.Equal("new", (string)worker!["name"]!);
    }

    private static RosterPublished Roster(long token, string worker) =>
        new(token, [new Heartbeat(worker, "host", Copies: 0, IsLeaving: false, new MachineFigures(0, 0, 0, 0, 0))]);

    private static IEnumerable<(string Method, string Path)> RoutesOf(TestGateway gateway) =>
        ((IEndpointRouteBuilder)gateway.App).DataSources
            .SelectMany(source => source.Endpoints.OfType<RouteEndpoint>())
            .Select(
                route => (
                    route.Metadata.GetRequiredMetadata<HttpMethodMetadata>().HttpMethods[0],
                    route.RoutePattern.RawText!));
}
