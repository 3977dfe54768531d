using System.Net.Http.Json;
using Holdfast.Gateway.Workers;

namespace Holdfast.Cli.Supervision;

/// <summary>Asks a local cluster's gateway whether it is ready.</summary>
internal sealed class Readiness(ClusterPlan plan) : IDisposable
{
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri(plan.Url),
        Timeout = TimeSpan.FromSeconds(5),
        DefaultRequestHeaders = { Authorization = new("Bearer", plan.Token) },
    };

    public void Dispose() => http.Dispose();

    /// <returns>What is not ready, or null if all is.</returns>
    public async Task<string?> Missing(IEnumerable<string> workers, CancellationToken cancel)
    {
        try
        {
            await http.GetStringAsync("/readyz", cancel);
            var listed = await http.GetFromJsonAsync<List<WorkerView>>("/api/v1/workers", cancel) ?? [];
            var speeds = listed.ToDictionary(worker => worker.Name, worker => worker.Speed);

            // With the speeds known, even the first run starts on the best workers.
            return workers.FirstOrDefault(name => !speeds.ContainsKey(name))
                ?? (workers.Any(name => speeds[name] is null) ? "the profiler to rank the workers" : null);
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            cancel.ThrowIfCancellationRequested();
            return "the gateway";
        }
    }
}
