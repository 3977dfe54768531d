using StackExchange.Redis;

namespace Holdfast.Hosting;

/// <summary>Runs the scripts that change one run.</summary>
/// <param name="fence">Null for a service that has no lease.</param>
internal sealed class RunWriter(IDatabase redis, RunKeys keys, Fence? fence)
{
    // Work that began under one term of leadership must not be finished under a later one.
    private readonly long? token = fence?.Leadership.Token;

    public async Task Write(string script, params RedisValue[] arguments)
    {
        if (fence is not null && (token is null || token != fence.Leadership.Token))
        {
            throw Deposed();
        }

        // Sending the text each time costs microseconds, and cannot be upset by an emptied script cache.
        var outcome = (string?)await redis
            .ScriptEvaluateAsync(
                script,
                [keys.Head, keys.Lengths],
                [fence?.Service ?? "", token ?? 0, .. arguments],
                CommandFlags.NoScriptCache)
            .OrStoreException();

        switch (outcome?.Split(' ', 2))
        {
            case ["gone"]:
                throw new StoreException(StoreTrouble.Fenced, $"Run {keys.Run} does not exist.");
            case ["deposed"]:
                throw Deposed();
            case ["conflict"]:
                throw new StoreException(StoreTrouble.Unavailable, $"Run {keys.Run} has changed since it was read.");
            case ["short"]:
                throw new StoreException(StoreTrouble.Damaged, $"{arguments[0]} is shorter than the run left it.");
            case ["format", var format]:
                StoredFormat.Require(format);
                break;
        }
    }

    private StoreException Deposed() => new(StoreTrouble.Fenced, $"This process does not lead {fence?.Service}.");
}
