namespace Holdfast.Hosting;

/// <summary>The last message from a service's leader, for as long as that can be trusted.</summary>
public sealed class LatestFromLeader<T>(TimeProvider clock)
    where T : class
{
    private readonly Lock gate = new();
    private (T Message, long Token, long At)? latest;

    public bool WasHeard => latest is not null;

    /// <summary>Null if it is too old.</summary>
    public T? Fresh
    {
        get
        {
            lock (gate)
            {
                return latest is var (message, _, at) && clock.GetElapsedTime(at) < Leases.LongestSilence
                    ? message
                    : null;
            }
        }
    }

    public void Update(T message, long token)
    {
        lock (gate)
        {
            // A token follows Redis's clock, which may be set back. So a high one wins only while it is fresh.
            if (Fresh is null || token >= latest?.Token)
            {
                latest = (message, token, clock.GetTimestamp());
            }
        }
    }
}
