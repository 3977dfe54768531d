using System.Globalization;

namespace Holdfast.Hosting;

/// <summary>Runs the scripts that change one run.</summary>
/// <param name="fence">Null for a service that has no lease.</param>
internal sealed class RunWriter(IDatabase redis, RunKeys keys, Fence? fence)
{
    // Work that began under one term of leadership must not be finished under a later one.
    private readonly long? token = fence?.Leadership.Token;

    public Task Write(string script, params RedisValue[] arguments) => Evaluate(script, pieces: [], arguments);

    /// <summary>Runs a script on an item's pieces from an offset on. Most writes need only the one piece.</summary>
    /// <param name="length">The item's, if it is known.</param>
    /// <param name="arguments">Those after the item's name.</param>
    public async Task WriteItem(string script, string name, long offset, long length, params RedisValue[] arguments)
    {
        // Only another writer that lengthens the item meanwhile can bring a third attempt.
        while (await Evaluate(script, keys.Pieces(name, offset, length), [name, .. arguments]) is { } longer)
        {
            length = longer;
        }
    }

    /// <returns>The item's length, if the script was given too few of its pieces.</returns>
    private async Task<long?> Evaluate(string script, RedisKey[] pieces, RedisValue[] arguments)
    {
        if (fence is not null && (token is null || token != fence.Leadership.Token))
        {
            throw Deposed();
        }

        var outcome = (string?)await redis
            .ScriptEvaluateAsync(
                script,
                [keys.Head, keys.Lengths, .. pieces],
                [fence?.Service ?? "", token ?? 0, .. arguments],
                RedisConnection.ScriptFlags)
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
            case ["length", var length]:
                return long.Parse(length, CultureInfo.InvariantCulture);
        }

        return null;
    }

    private StoreException Deposed() => new(StoreTrouble.Fenced, $"This process does not lead {fence?.Service}.");
}
