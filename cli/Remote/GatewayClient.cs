using System.Net;
using System.Text.Json;
using Holdfast.Gateway.Runs;
using Holdfast.Gateway.Workers;
using Holdfast.Results;
using Holdfast.Results.Sweeps;

namespace Holdfast.Cli.Remote;

/// <summary>A summary, and the JSON that the gateway sent, which is what gets printed and saved.</summary>
internal sealed record RunAnswer(RunSummary Summary, byte[] Json);

/// <summary>The routes of the gateway's API.</summary>
internal sealed class GatewayClient(string url, string? token) : IDisposable
{
    private static readonly TimeSpan ReadTimeout = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan ChangeTimeout = TimeSpan.FromSeconds(40);
    private static readonly TimeSpan StoreTimeout = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan UploadTimeout = TimeSpan.FromHours(1);

    private readonly GatewayConnection connection = new(url, token);

    public string Url => connection.Url;

    public void Dispose() => connection.Dispose();

    /// <summary>If the cluster already has a run with this id, the answer tells how that one stands.</summary>
    public async Task<RunAnswer> Submit(Guid run, Upload upload, int? workers, CancellationToken cancel)
    {
        // A short request first, so that a wrong address is found without waiting for an upload's long timeout.
        await Get("../../healthz", cancel);

        // A request that is nearly through is let finish, or nobody would know of the run that it starts.
        using var soonAfter = new CancellationTokenSource();
        using var link = cancel.Register(() => soonAfter.CancelAfter(TimeSpan.FromSeconds(3)));
        var path = $"runs?id={run}{(workers is null ? "" : $"&workers={workers}")}";
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return AnswerIn(await Exchange(() => upload.RequestTo(path), UploadTimeout, soonAfter.Token));
            }
            catch (RefusedException refusal) when (refusal.Status == HttpStatusCode.Conflict && attempt < 60)
            {
                // The gateway has yet to finish with a request of ours that was cut off.
                await Task.Delay(TimeSpan.FromSeconds(1), cancel);
            }
        }
    }

    public async Task<RunAnswer> Status(Guid run, CancellationToken cancel) => await Status($"{run}", cancel);

    /// <param name="run">A run's id, or an arm's.</param>
    public async Task<RunAnswer> Status(string run, CancellationToken cancel) =>
        AnswerIn(await Get($"runs/{run}", cancel));

    public async Task<SweepRecord> Sweep(Guid run, CancellationToken cancel)
    {
        var json = await Exchange(() => new(HttpMethod.Get, $"runs/{run}/sweep?verdict=false"), StoreTimeout, cancel);
        return Understand(() => SweepRecord.Read(json));
    }

    public async Task<RunAnswer> Change(Guid run, RunChange change, int? workers, CancellationToken cancel)
    {
        var path = $"runs/{run}/{change.ToString().ToLowerInvariant()}{(workers is null ? "" : $"?workers={workers}")}";
        return AnswerIn(await Exchange(() => new(HttpMethod.Post, path), ChangeTimeout, cancel));
    }

    public Task Delete(Guid run, CancellationToken cancel) =>
        Exchange(() => new(HttpMethod.Delete, $"runs/{run}"), ChangeTimeout, cancel);

    public async Task<(List<RunSummary> Runs, byte[] Json)> Runs(CancellationToken cancel)
    {
        var json = await Get("runs", cancel);
        var runs =
            ListIn<JsonElement>(json).ConvertAll(run => AnswerIn(JsonSerializer.SerializeToUtf8Bytes(run)).Summary);
        return (runs, json);
    }

    public async Task<(List<WorkerView> Workers, byte[] Json)> Workers(CancellationToken cancel)
    {
        var json = await Get("workers", cancel);
        return (ListIn<WorkerView>(json), json);
    }

    public async Task<(List<QuarantineView> Workers, byte[] Json)> Quarantined(CancellationToken cancel)
    {
        var json = await Get("quarantine", cancel);
        return (ListIn<QuarantineView>(json), json);
    }

    public Task Release(string worker, CancellationToken cancel) =>
        Exchange(() => new(HttpMethod.Delete, $"quarantine/{Uri.EscapeDataString(worker)}"), ChangeTimeout, cancel);

    public async Task<List<FileView>> Files(string run, CancellationToken cancel) =>
        ListIn<FileView>(await Exchange(() => new(HttpMethod.Get, $"runs/{run}/files"), StoreTimeout, cancel));

    /// <returns>The list of its parts. It is empty if the run's files are whole.</returns>
    public Task<byte[]> Parts(string run, CancellationToken cancel) => GetIfAny($"runs/{run}/parts", cancel);

    /// <returns>Empty if it is missing.</returns>
    public Task<byte[]> Part(string run, string part, CancellationToken cancel) =>
        GetIfAny($"runs/{run}/parts/{part}", cancel);

    /// <summary>After a break it goes on from the last byte that came.</summary>
    /// <param name="isWhole">If not, only the file's first bytes are wanted, and it gives their number.</param>
    public Task Download(
        string run,
        FileView file,
        bool isWhole,
        Stream target,
        CancellationToken cancel) => connection.Retry(
        async () =>
        {
            using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancel);
            silence.CancelAfter(ChangeTimeout);
            using var request =
                new HttpRequestMessage(HttpMethod.Get, $"runs/{run}/files/{Uri.EscapeDataString(file.Name)}");
            target.SetLength(target.Length < file.Bytes ? target.Length : 0);

            // An answer to a range is never compressed.
            request.Headers.Range = isWhole && target.Length == 0 ? null : new(target.Length, file.Bytes - 1);
            using var response = await connection.Send(request, silence.Token);
            if (response.StatusCode != HttpStatusCode.PartialContent)
            {
                target.SetLength(0);
            }

            var body = await response.Content.ReadAsStreamAsync(silence.Token);
            var buffer = new byte[64 * 1024];
            while (await body.ReadAsync(buffer, silence.Token) is > 0 and var count)
            {
                await target.WriteAsync(buffer.AsMemory(0, count), cancel);
                silence.CancelAfter(ChangeTimeout);
            }

            return target.Length;
        },
        cancel);

    private Task<byte[]> Get(string path, CancellationToken cancel) =>
        Exchange(() => new(HttpMethod.Get, path), ReadTimeout, cancel);

    private async Task<byte[]> GetIfAny(string path, CancellationToken cancel)
    {
        try
        {
            return await Exchange(() => new(HttpMethod.Get, path), StoreTimeout, cancel);
        }
        catch (RefusedException refusal) when (refusal.Status == HttpStatusCode.NotFound)
        {
            return [];
        }
    }

    private Task<byte[]> Exchange(Func<HttpRequestMessage> makeRequest, TimeSpan timeout, CancellationToken cancel) =>
        connection.Retry(
            async () =>
            {
                using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
                limit.CancelAfter(timeout);
                using var request = makeRequest();
                using var response = await connection.Send(request, limit.Token);
                return await response.Content.ReadAsByteArrayAsync(limit.Token);
            },
            cancel);

    private RunAnswer AnswerIn(byte[] json) => new(Understand(() => SummaryJson.Read(json)), json);

    private List<T> ListIn<T>(byte[] json) =>
        Understand(() => JsonSerializer.Deserialize<List<T>>(json, JsonSerializerOptions.Web) ?? []);

    private T Understand<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (JsonException error)
        {
            throw new CommandException(
                ExitCode.Failed,
                $"{Url} does not answer as a gateway does. Check --cluster.",
                error);
        }
    }
}
