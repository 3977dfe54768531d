using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;

namespace Holdfast.Gateway.Runs;

/// <summary>Turns an upload into a run, or leaves nothing behind. Repeating one with the same id is harmless.</summary>
internal sealed class Submissions(
    RedisRuns runs,
    CoordinatorClient coordinator,
    GatewaySettings settings,
    TimeProvider clock)
{
    /// <summary>
    /// Written after the files. A worker may be reading them from then on, so a retry must not replace them.
    /// </summary>
    private const string Receipt = ".gateway/upload";

    private readonly ConcurrentDictionary<Guid, bool> arriving = new();

    public async Task<RunSummary> Submit(Guid run, int? mostWorkers, MultipartReader parts, CancellationToken cancel)
    {
        if (!arriving.TryAdd(run, true))
        {
            throw RefusalException.Conflict($"Run {run} is being submitted by another request. Try again shortly.");
        }

        try
        {
            var startedAt = clock.GetUtcNow();
            await runs.Create(run);
            var upload = await Receive(runs.Open(run), parts, cancel);

            // From here on the client may leave: its retry will find the run.
            var submitted = new RunSubmitted(run, startedAt, mostWorkers) { Upload = upload };
            var accepted = await coordinator.Send(submitted, summary => summary is not null);
            RunSpans.Write("submit", run, RunSpans.Root(run), startedAt, clock.GetUtcNow())?.Dispose();
            return accepted;
        }
        catch
        {
            await Discard(run);
            throw;
        }
        finally
        {
            arriving.TryRemove(run, out _);
        }
    }

    private async Task<ScenarioUpload> Receive(IRunStore store, MultipartReader parts, CancellationToken cancel)
    {
        var earlier = await store.List();
        if (earlier.ContainsKey(Receipt))
        {
            return JsonSerializer.Deserialize<ScenarioUpload>(await store.Get(Receipt))!;
        }

        await Task.WhenAll(earlier.Keys.Select(store.Delete));
        var upload = await new UploadReader(store, settings.MostUploadBytes, cancel).Read(parts);
        await store.Put(Receipt, JsonSerializer.SerializeToUtf8Bytes(upload));
        await store.Secure(Receipt);
        return upload;
    }

    private async Task Discard(Guid run)
    {
        try
        {
            if (await runs.Summary(run) is null)
            {
                await runs.Delete(run);
            }
        }
        catch (StoreException)
        {
            // The first failure is the one to report, and what is left here will expire.
        }
    }
}
