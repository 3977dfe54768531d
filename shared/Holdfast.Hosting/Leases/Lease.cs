namespace Holdfast.Hosting;

/// <summary>One process's claim to lead a service. It lapses unless it is renewed.</summary>
internal sealed class Lease(string service, ClusterSettings settings, TimeProvider clock) : ILeadership
{
    public const int LifeMilliseconds = 3000;

    public static readonly TimeSpan RenewalInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>A little short of the lease's life, since this clock and Redis's may run at different rates.</summary>
    private static readonly TimeSpan Trusted = TimeSpan.FromMilliseconds(LifeMilliseconds - 100);

    private readonly string owner = Guid.NewGuid().ToString("N");
    private readonly string key = Leases.Key(settings.Prefix, service);
    private volatile Term? term;

    public string Service => service;

    public long? Token => term is { } held && clock.GetElapsedTime(held.AskedAt) < Trusted ? held.Token : null;

    /// <summary>Takes it if it is free, or renews it.</summary>
    public void Hold(IDatabase redis)
    {
        // After a lapse it asks for a new token, since another may have led in a second that Redis has since lost.
        var askedAt = clock.GetTimestamp();
        if (Evaluate(redis, LeaseScripts.Hold, [owner, settings.Name, LifeMilliseconds, Token ?? 0]) is { } token)
        {
            term = token == 0 ? null : new(token, askedAt);
        }
    }

    public void Release(IDatabase redis)
    {
        term = null;
        Evaluate(redis, LeaseScripts.Release, [owner]);
    }

    /// <returns>Null if Redis did not answer, in which case the lease is left to run out.</returns>
    private long? Evaluate(IDatabase redis, string script, RedisValue[] arguments)
    {
        try
        {
            return (long)redis.ScriptEvaluate(script, [key, $"{key}:token"], arguments, RedisConnection.ScriptFlags);
        }
        catch (Exception error) when (RedisErrors.IsFromRedis(error))
        {
            return null;
        }
    }

    /// <param name="AskedAt">Taken before the request was sent, so the term ends here before it does in Redis.</param>
    private sealed record Term(long Token, long AskedAt);
}
