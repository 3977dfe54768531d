using System.Diagnostics;

namespace Holdfast.Hosting;

/// <summary>The largest message that the broker takes. It is looked for only once a message might exceed it.</summary>
internal sealed class MessageLimit(ClusterSettings settings)
{
    /// <summary>A client that is delivered more closes its connection, whatever the broker allows.</summary>
    public const int MostReceivable = 64 << 20;

    /// <summary>An operator may change the limit, and then resume a run.</summary>
    private static readonly TimeSpan CacheLifetime = TimeSpan.FromSeconds(30);

    private volatile ProbeResult? latest;

    /// <returns>The limit, or null if the message is within it.</returns>
    public async Task<int?> ExceededBy(long bytes)
    {
        // Workers do not start on a broker that takes less.
        if (bytes <= ChunkHeader.LargestChunk)
        {
            return null;
        }

        var result = latest;
        if (result is null || Stopwatch.GetElapsedTime(result.At) > CacheLifetime || !result.Decides(bytes))
        {
            latest = result = await Find(bytes);
        }

        return bytes > result.Bytes ? result.Bytes : null;
    }

    /// <summary>It cannot be cancelled, so that if this publisher gives up, the next has the answer.</summary>
    private async Task<ProbeResult> Find(long bytes)
    {
        // Messages that grow a little each round must not bring a probe each.
        var tried = (int)Math.Min(2 * bytes, MostReceivable);
        await using var probe = await BrokerProbe.Connect(settings, CancellationToken.None);
        var limit = await probe.FindLimitBelow(tried, CancellationToken.None);
        return new(limit ?? tried, IsLimit: limit is not null || tried == MostReceivable, Stopwatch.GetTimestamp());
    }

    /// <param name="Bytes">A size that is allowed.</param>
    /// <param name="IsLimit">Whether no larger one is.</param>
    private sealed record ProbeResult(int Bytes, bool IsLimit, long At)
    {
        public bool Decides(long bytes) => IsLimit || bytes <= Bytes;
    }
}
