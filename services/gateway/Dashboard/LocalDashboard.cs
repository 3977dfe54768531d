using System.Net;
using System.Security.Cryptography;
using Holdfast.Results;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Holdfast.Gateway.Dashboard;

/// <summary>The dashboard for one embedded run, on loopback and under a token of its own.</summary>
public sealed class LocalDashboard : IAsyncDisposable
{
    /// <summary>Time for an open page to fetch how the run ended.</summary>
    private static readonly TimeSpan ShutdownDelay = TimeSpan.FromSeconds(2);

    private readonly GatewaySettings settings = new(RandomNumberGenerator.GetHexString(32, lowercase: true));
    private readonly WebApplication app;
    private readonly IRunStore store;
    private volatile RunSummary? latest;
    private volatile bool isWatched;

    /// <param name="suspend">Does what Ctrl-C does.</param>
    public LocalDashboard(string folder, Action suspend)
    {
        store = new FolderStore(folder, ResultNames.WorkFolder);
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(IPAddress.Loopback, 0));
        builder.Services.AddRoutingCore().AddSingleton(settings).AddSingleton<SummaryCache>();

        // The command handles Ctrl-C, and the page must outlast it.
        builder.Services.AddSingleton<IHostLifetime, NoLifetime>();
        app = builder.Build();
        app.UseMiddleware<ProblemResponses>();
        app.UseMiddleware<TokenCheck>();
        app.MapDashboard();
        var api = app.MapGroup("/api/v1");
        api.MapRunViews(id => Task.FromResult((Find(id), store)), () => Latest.Run);
        api.MapGet("/runs/{id}", (string id) => TypedResults.Bytes(SummaryJson.Write(Find(id)), "application/json"));
        api.MapPost("/runs/{id}/suspend", (string id) =>
        {
            _ = Find(id);
            suspend();
            return TypedResults.StatusCode(StatusCodes.Status202Accepted);
        });
    }

    private RunSummary Latest => latest ?? throw RefusalException.Unavailable("The scenario is still being read.");

    /// <returns>The address to open, with the token in it.</returns>
    public async Task<string> Start()
    {
        await app.StartAsync();
        return $"{app.Urls.Single()}/#token={settings.Token}";
    }

    public void Show(RunSummary summary) => latest = summary;

    public async ValueTask DisposeAsync()
    {
        await Task.Delay(isWatched ? ShutdownDelay : TimeSpan.Zero);
        await app.StopAsync();
        await app.DisposeAsync();
    }

    private RunSummary Find(string id)
    {
        isWatched = true;
        return Latest is var summary && id == $"{summary.Run}"
            ? summary
            : throw RefusalException.NotFound("This command has no such run.");
    }

    private sealed class NoLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
