using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using StackExchange.Redis;

namespace Holdfast.Hosting;

/// <summary>
/// Competes for a service's lease. It has its own thread and connection, so that neither a busy pool nor a large
/// checkpoint can make it late.
/// </summary>
internal sealed class RedisLease(string service, ClusterSettings settings, ILogger<RedisLease> log)
    : BackgroundService, ILeadership
{
    private const int LifeMilliseconds = 3000;
    private const int RenewalMilliseconds = 500;

    /// <summary>A little short of the lease's life, since this clock and Redis's may run at different rates.</summary>
    private static readonly TimeSpan Trusted = TimeSpan.FromMilliseconds(LifeMilliseconds - 100);

    private readonly string owner = Guid.NewGuid().ToString("N");
    private readonly string key = Leases.Key(settings.Prefix, service);
    private volatile Term? term;

    public long? Token => term is { } held && Stopwatch.GetElapsedTime(held.AskedAt) < Trusted ? held.Token : null;

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Factory.StartNew(
        () => Compete(stoppingToken),
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    private void Compete(CancellationToken stopping)
    {
        var options = RedisConnection.Options(settings);
        options.BacklogPolicy = BacklogPolicy.FailFast;
        options.SyncTimeout = LifeMilliseconds / 2;
        using var connection = ConnectionMultiplexer.Connect(options);
        var redis = connection.GetDatabase();

        bool? wasLeading = null;
        do
        {
            Hold(redis);
            var isLeading = Token is not null;
            if (isLeading != wasLeading)
            {
                Announce(isLeading);
                wasLeading = isLeading;
            }
        }
        while (!stopping.WaitHandle.WaitOne(RenewalMilliseconds));

        term = null;
        Evaluate(redis, LeaseScripts.Release, [owner]);
    }

    private void Hold(IDatabase redis)
    {
        // After a lapse it asks for a new token, since another may have led in a second that Redis has since lost.
        var askedAt = Stopwatch.GetTimestamp();
        if (Evaluate(redis, LeaseScripts.Hold, [owner, settings.Name, LifeMilliseconds, Token ?? 0]) is { } token)
        {
            term = token == 0 ? null : new(token, askedAt);
        }
    }

    /// <returns>Null if Redis did not answer, in which case the lease is left to run out.</returns>
    private long? Evaluate(IDatabase redis, string script, RedisValue[] arguments)
    {
        try
        {
            return (long)redis.ScriptEvaluate(script, [key, $"{key}:token"], arguments, CommandFlags.NoScriptCache);
        }
        catch (Exception error) when (RedisErrors.IsFromRedis(error))
        {
            return null;
        }
    }

    private void Announce(bool isLeading)
    {
        if (isLeading)
        {
            log.Leading(settings.Name, service);
        }
        else
        {
            log.StandingBy(settings.Name, service);
        }
    }

    /// <param name="AskedAt">Taken before the request was sent, so the term ends here before it does in Redis.</param>
    private sealed record Term(long Token, long AskedAt);
}
