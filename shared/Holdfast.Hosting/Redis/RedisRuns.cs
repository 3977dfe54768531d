using System.Text.Json;

namespace Holdfast.Hosting;

/// <summary>
/// The runs of a cluster. Every method may throw <see cref="StoreException"/>. No script can cover both a run and the
/// indexes, so a run is indexed first and unindexed last, and <see cref="CreatedWithoutSummary"/> finds what a crash
/// has left between.
/// </summary>
public sealed class RedisRuns : IRunDirectory
{
    private const CommandFlags Primary = RedisConnection.Primary;

    private readonly IDatabase redis;
    private readonly string prefix;
    private readonly TimeProvider clock;
    private readonly Fence? fence;

    internal RedisRuns(IDatabase redis, string prefix, TimeProvider clock, Fence? fence)
    {
        this.redis = redis;
        this.prefix = prefix;
        this.clock = clock;
        this.fence = fence;
    }

    /// <summary>Null if results and uploads stay in Redis.</summary>
    internal IObjectStore? Objects { get; init; }

    /// <summary>Every run, scored by the millisecond of its creation.</summary>
    private RedisKey AllIndex => $"{prefix}:runs";

    /// <summary>The runs not yet seen to be final. A final run never resumes, so pruning it is safe.</summary>
    private RedisKey OpenIndex => $"{prefix}:open-runs";

    public async Task Create(Guid run)
    {
        await StoredFormat.Claim(redis, prefix);

        var now = clock.GetUtcNow().ToUnixTimeMilliseconds();
        await redis.SortedSetAddAsync(AllIndex, run.ToString(), now, When.NotExists).OrStoreException();
        await redis.SortedSetAddAsync(OpenIndex, run.ToString(), now, When.NotExists).OrStoreException();
        await redis.HashSetAsync(Keys(run).Head, "format", StoredFormat.Version, When.NotExists).OrStoreException();
    }

    /// <summary>
    /// Under a lease, the store writes only in the term of leadership in which it was opened. So open one for each
    /// piece of work, which costs nothing.
    /// </summary>
    public IRunStore Open(Guid run) => Objects is null
        ? OpenInRedis(run)
        : new SplitStore(OpenInRedis(run), Objects, FolderOf(run), () => Exists(run));

    /// <returns>Null until the coordinator has heard of the run, and once it has been deleted.</returns>
    public async Task<RunSummary?> Summary(Guid run)
    {
        var fields = await redis.HashGetAsync(Keys(run).Head, ["format", "summary"], Primary).OrStoreException();
        StoredFormat.Require(fields[0]);
        try
        {
            return fields[1].IsNull ? null : StoredJson.Read<RunSummary>(fields[1]);
        }
        catch (JsonException)
        {
            // One damaged run must not hide the others, and it must still be possible to delete it.
            return new(run, RunStatus.Failed, DateTimeOffset.UnixEpoch) { Error = "Its record in Redis is damaged." };
        }
    }

    /// <summary>The oldest first.</summary>
    public async Task<IReadOnlyList<RunSummary>> All() => await Summaries(AllIndex);

    public async Task<IReadOnlyList<RunSummary>> Active()
    {
        var open = await Summaries(OpenIndex);
        RedisValue[] over = [.. open.Where(summary => summary.IsFinal).Select(summary => summary.Run.ToString())];
        if (over.Length > 0)
        {
            // Nothing is lost if this fails, as the next call tries again.
            await redis.SortedSetRemoveAsync(OpenIndex, over, CommandFlags.FireAndForget).OrStoreException();
        }

        return [.. open.Where(summary => summary.IsActive)];
    }

    public async Task Delete(Guid run)
    {
        var writer = new RunWriter(redis, Keys(run), fence: null);
        await writer.Write(RunScripts.DeleteHead);
        var items = await OpenInRedis(run).List();
        await Task.WhenAll(
            items.Select(item => writer.WriteItem(RunScripts.DeleteRemains, item.Key, offset: 0, item.Value)));

        if (Objects is not null)
        {
            await Objects.DeleteFolder(FolderOf(run));
        }

        await redis.SortedSetRemoveAsync(OpenIndex, run.ToString()).OrStoreException();
        await redis.SortedSetRemoveAsync(AllIndex, run.ToString()).OrStoreException();
    }

    /// <summary>Runs whose submission or deletion was cut short, the oldest first.</summary>
    public async Task<IReadOnlyList<Guid>> CreatedWithoutSummary(TimeSpan olderThan)
    {
        var runs = await Members(AllIndex, (clock.GetUtcNow() - olderThan).ToUnixTimeMilliseconds());
        var checks = runs.Select(run => redis.HashExistsAsync(Keys(run).Head, "summary", Primary));
        var hasSummary = await Task.WhenAll(checks).OrStoreException();
        return [.. runs.Where((_, index) => !hasSummary[index])];
    }

    internal RunKeys Keys(Guid run) => new(prefix, run);

    internal RunWriter Writer(Guid run) => new(redis, Keys(run), fence);

    private RedisStore OpenInRedis(Guid run) => new(redis, Keys(run), Writer(run));

    private string FolderOf(Guid run) => $"{prefix}/{run}";

    private Task<bool> Exists(Guid run) => redis.HashExistsAsync(Keys(run).Head, "format", Primary).OrStoreException();

    private async Task<List<RunSummary>> Summaries(RedisKey index)
    {
        var summaries = await Task.WhenAll((await Members(index, double.PositiveInfinity)).Select(Summary));
        return [.. summaries.OfType<RunSummary>().OrderBy(summary => summary.SubmittedAt)];
    }

    private async Task<Guid[]> Members(RedisKey index, double latest)
    {
        var members = await redis.SortedSetRangeByScoreAsync(index, stop: latest, flags: Primary).OrStoreException();
        return [.. members.Select(member => Guid.Parse(member.ToString()))];
    }
}
