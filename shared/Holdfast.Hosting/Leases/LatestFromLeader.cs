namespace Holdfast.Hosting;

/// <summary>What a service's leader last said, for as long as that can be trusted.</summary>
public sealed class LatestFromLeader<T>(TimeProvider clock)
    where T : class
{
    private readonly Lock gate = new();
    private (T Word, long Token, long At)? latest;

    public bool WasHeard => latest is not null;

    /// <summary>Null if it is too old.</summary>
    public T? Fresh
    {
        get
        {
            lock (gate)
            {
                return latest is var (word, _, at) && clock.GetElapsedTime(at) < Leases.LongestSilence ? word : null;
            }
        }
    }

    public void Hear(T word, long token)
    {
        lock (gate)
        {
            // A token follows Redis's clock, which may be set back. So a high one counts only while its holder speaks.
            if (Fresh is null || token >= latest?.Token)
            {
                latest = (word, token, clock.GetTimestamp());
            }
        }
    }
}
