using Holdfast.Gateway.Dashboard;
using Holdfast.Gateway.Runs;
using Holdfast.Gateway.Workers;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Holdfast.Gateway;

/// <summary>The cluster's HTTP API. It keeps nothing that matters, so any number can run, and any can die.</summary>
public static class GatewayService
{
    public static async Task<int> Run()
    {
        _ = Task.Run(MessageWarmUp.Run);
        try
        {
            await ServiceHost.Serve(
                Build(ClusterSettings.FromEnvironment("gateway"), GatewaySettings.FromEnvironment()));
            return 0;
        }
        catch (BadSettingException bad)
        {
            await Console.Error.WriteLineAsync($"gateway: {bad.Message}");
            return 2;
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            await Console.Error.WriteLineAsync($"gateway: {error.Message} Choose another HOLDFAST_LISTEN.");
            return 2;
        }
    }

    internal static WebApplication Build(ClusterSettings cluster, GatewaySettings settings)
    {
        // The empty builder reads no appsettings.json and no ASPNETCORE_URLS, which could open another address.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Logging.AddServiceLogs().AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.None);
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server =>
        {
            server.AddServerHeader = false;
            server.Listen(settings.Listen);

            // Submissions enforce the limit. The server would hang up, and a client that is sending would miss the 413.
            server.Limits.MaxRequestBodySize = null;
        });

        var services = builder.Services;
        services.AddRoutingCore().AddApiDocument();
        services.AddResponseCompression(compression =>
        {
            // Result files. Parts are compressed already.
            compression.MimeTypes = ["application/octet-stream", "text/csv"];
            compression.Providers.Add<GzipCompressionProvider>();
        });
        services.AddCluster(cluster).AddTelemetry("gateway", cluster.Name);
        services.AddClusterBus(cluster, bus =>
        {
            bus.AddSingleton<LatestRoster>();
            bus.AddConsumer<LatestRoster>();
            bus.AddConsumer<RankingConsumer>();
        });
        services.AddSingleton(settings);
        services.AddSingleton<LatestRanking>();
        services.AddSingleton<Quarantine>();
        services.AddSingleton<CoordinatorClient>();
        services.AddSingleton<Submissions>();
        services.AddSingleton<Validation>();
        services.AddSingleton<SummaryCache>();
        services.AddHostedService<Expiry>();

        var app = builder.Build();
        app.UseMiddleware<ProblemResponses>();
        app.UseMiddleware<TokenCheck>();
        app.UseResponseCompression();
        app.MapHealth();
        app.MapDashboard();

        var api = app.MapGroup("/api/v1").ProducesProblem(StatusCodes.Status401Unauthorized);
        api.MapRuns();
        api.MapFiles();
        api.MapSweeps();
        api.MapRunViews(id => app.Services.GetRequiredService<RedisRuns>().FindResults(id), onlyRun: () => null);
        api.MapWorkers();
        api.MapQuarantine();
        api.MapApiDocument();
        return app;
    }
}
