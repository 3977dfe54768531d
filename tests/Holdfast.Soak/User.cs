using System.Net;
using Holdfast.Results;

namespace Holdfast.Soak;

/// <summary>
/// Submits a run, waits for it, checks it and deletes it. Like any client, it tries again when a call fails.
/// </summary>
internal sealed class User(RunningCluster cluster, Job job, params string[] changes)
{
    private static readonly TimeSpan RunTimeout = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.5);

    private Guid run = Guid.NewGuid();

    public RunSummary? Latest { get; private set; }

    /// <summary>
    /// How often it was turned away for want of workers, or the store forgot a run that it had just taken.
    /// </summary>
    public int Resubmissions { get; private set; }

    /// <returns>What was wrong, or null.</returns>
    public async Task<string?> SeeThrough()
    {
        using var timeout = new CancellationTokenSource(RunTimeout);
        while (!timeout.IsCancellationRequested)
        {
            try
            {
                if (await Look() is { IsOver: true } summary)
                {
                    var problem = await Check(summary);
                    await ReleaseLiars(summary);
                    await Delete();
                    return problem is null ? null : $"{Describe()}: {problem}";
                }
            }
            catch (Exception error) when (error is HttpRequestException or IOException or TaskCanceledException)
            {
                // The gateway or one of its servers is down.
            }

            await Task.Delay(Pause);
        }

        return $"{Describe()} is stuck at step {Latest?.Steps}: {Latest?.Status}. {Latest?.Note} {Latest?.Error}";
    }

    private string Describe() => $"Run {run} of {Latest?.Model} with {string.Join(" and ", changes)}";

    private async Task<RunSummary?> Look()
    {
        using var response = await cluster.Call(HttpMethod.Get, $"runs/{run}");
        if (response.StatusCode == HttpStatusCode.NotFound)
        {
            Resubmissions += Latest is null ? 0 : 1;
            Latest = null;
            using var form = new MultipartFormDataContent
            {
                { new StringContent(job.Scenario), "scenario", ResultNames.Scenario },
            };
            Array.ForEach(changes, change => form.Add(new StringContent(change), "set"));
            (await cluster.Call(HttpMethod.Post, $"runs?id={run}", form)).Dispose();
            return null;
        }

        Latest = SummaryJson.Read(await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync());
        if (Latest is { Status: RunStatus.Failed, Counts.Rounds: 0, Error: { } error } && MayPass(error))
        {
            await Delete();
            run = Guid.NewGuid();
            return null;
        }

        return Latest;
    }

    private static bool MayPass(string refusal) =>
        refusal.Contains("Add workers", StringComparison.Ordinal)
        || refusal.Contains("Submit the scenario again", StringComparison.Ordinal);

    private async Task<string?> Check(RunSummary summary)
    {
        if (summary.Digest != job.Digest)
        {
            return $"{summary.Status}, with the digest '{summary.Digest}'. {summary.Error}";
        }

        foreach (var (name, bytes) in job.Tables)
        {
            using var response = await cluster.Call(HttpMethod.Get, $"runs/{run}/files/{name}");
            var fetched = await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync();
            if (!bytes.SequenceEqual(fetched))
            {
                return $"{name} is not what one worker writes.";
            }
        }

        return null;
    }

    /// <summary>Otherwise the cluster would soon have too few workers for a vote.</summary>
    private async Task ReleaseLiars(RunSummary summary)
    {
        foreach (var liar in summary.Counts.Quarantined)
        {
            using var response = await cluster.Call(HttpMethod.Delete, $"quarantine/{liar}");
            if (response.StatusCode != HttpStatusCode.NotFound)
            {
                response.EnsureSuccessStatusCode();
            }
        }
    }

    /// <summary>It goes on until a later look agrees, since a store that crashes can bring the run back.</summary>
    private Task Delete() => Eventually.True(
        async () =>
        {
            try
            {
                (await cluster.Call(HttpMethod.Delete, $"runs/{run}")).Dispose();
                await Task.Delay(3 * Pause);
                using var response = await cluster.Call(HttpMethod.Get, $"runs/{run}");
                return response.StatusCode == HttpStatusCode.NotFound;
            }
            catch (Exception error) when (error is HttpRequestException or IOException or TaskCanceledException)
            {
                return false;
            }
        },
        RunTimeout);
}
