using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Holdfast.Cluster.Tests.Telemetry;

internal sealed record SeenSpan(string Trace, string Id, string Parent, string Name)
{
    public required Dictionary<string, string> Resource { get; init; }

    public required Dictionary<string, string> Tags { get; init; }

    public string Service => Resource["service.name"];
}

/// <summary>A collector on loopback. The field numbers are those of the OTLP specification.</summary>
internal sealed class OtlpReceiver : IAsyncDisposable
{
    private const int GrpcHeaderBytes = 5;

    private readonly ConcurrentQueue<(string Path, Proto Body)> requests = [];
    private readonly WebApplication server;

    private OtlpReceiver(HttpProtocols protocol)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = protocol));
        server = builder.Build();
        server.Run(Receive);
    }

    public string Url => server.Urls.Single();

    public int Requests => requests.Count;

    public List<SeenSpan> Spans =>
    [
        .. from each in List("trace")
           select new SeenSpan(each.Item.Hex(1), each.Item.Hex(2), each.Item.Hex(4), each.Item.Text(5))
           {
               Resource = each.Resource.Attributes(1),
               Tags = each.Item.Attributes(9),
           },
    ];

    public HashSet<string> Metrics => [.. List("metrics").Select(each => each.Item.Text(1))];

    public List<(string Trace, string Text)> Logs =>
        [.. List("logs").Select(each => (each.Item.Hex(9), each.Item.One(5).Text(1)))];

    public static async Task<OtlpReceiver> Start(bool isGrpc = false)
    {
        var receiver = new OtlpReceiver(isGrpc ? HttpProtocols.Http2 : HttpProtocols.Http1);
        await receiver.server.StartAsync();
        return receiver;
    }

    /// <returns>The spans, all of which belong to the run's trace and hang from its one root.</returns>
    public List<SeenSpan> AssertOneConnectedTrace(Guid run)
    {
        var spans = Spans;
        Assert.Equal([$"{run:N}"], spans.Select(span => span.Trace).Distinct());
        Assert.Equal("run", Assert.Single(spans, span => span.Parent == "").Name);
        Assert.Distinct(spans.Select(span => span.Id));
        var ids = spans.Select(span => span.Id).Append("").ToHashSet();
        Assert.DoesNotContain(spans, span => !ids.Contains(span.Parent) || span.Parent == span.Id);
        return spans;
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();

    /// <summary>All three signals nest alike: resources, then scopes, then items.</summary>
    private IEnumerable<(Proto Resource, Proto Item)> List(string signal) =>
        from request in requests
        where request.Path.Contains(signal, StringComparison.Ordinal)
        from resource in request.Body.All(1)
        from scope in resource.All(2)
        from item in scope.All(2)
        select (resource.One(1), item);

    private async Task Receive(HttpContext context)
    {
        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body);
        var isGrpc = context.Request.ContentType == "application/grpc";
        requests.Enqueue(($"{context.Request.Path}", new Proto(body.ToArray()[(isGrpc ? GrpcHeaderBytes : 0)..])));
        if (isGrpc)
        {
            context.Response.ContentType = "application/grpc";
            context.Response.Headers["grpc-status"] = "0";
        }
    }
}
