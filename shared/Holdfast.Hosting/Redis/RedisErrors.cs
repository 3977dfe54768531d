namespace Holdfast.Hosting;

/// <summary>Turns the client's exceptions into <see cref="StoreException"/>.</summary>
internal static class RedisErrors
{
    private static readonly string[] FullCodes = ["OOM", "MISCONF"];

    private static readonly string[] TransientCodes =
    [
        "LOADING", "BUSY", "READONLY", "MASTERDOWN", "CLUSTERDOWN", "TRYAGAIN", "MOVED", "ASK", "NOREPLICAS", "NOAUTH",
        "WRONGPASS",
    ];

    /// <summary>Within a script a refusal has no code: Redis 7.0 words it one way, and later ones another.</summary>
    private static readonly string[] Refusals = ["NOPERM", "The user executing the script", "ACL failure in script"];

    public static async Task<T> OrStoreException<T>(this Task<T> command)
    {
        try
        {
            return await command.ConfigureAwait(false);
        }
        catch (Exception error) when (Translate(error) is { } trouble)
        {
            throw trouble;
        }
    }

    /// <summary>When a sentinel names another primary, the client disposes of the commands that are waiting.</summary>
    public static bool IsFromRedis(Exception error) =>
        error is RedisException or RedisTimeoutException or ObjectDisposedException || IsSentToReplica(error);

    /// <summary>The client's own messages run to a dozen lines of counters.</summary>
    public static string Cause(Exception error) => error switch
    {
        RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure } =>
            "It refused the password in HOLDFAST_REDIS.",
        RedisConnectionException or RedisTimeoutException or ObjectDisposedException => "It does not answer.",
        _ => error.Message,
    };

    private static StoreException? Translate(Exception error) => error switch
    {
        RedisServerException when Refusals.Any(error.Message.Contains) => new(
            StoreTrouble.Refused,
            $"Redis denies its user a command or a key: {error.Message.TrimEnd('.')}. "
            + "Allow it with ACL SETUSER. docs/operating/servers.md lists all that Holdfast needs.",
            error),
        RedisServerException when Has(error, FullCodes) =>
            new(StoreTrouble.Full, "Redis is full. Delete old runs, or give it more memory or disk.", error),
        RedisServerException when Has(error, ["WRONGTYPE"]) =>
            new(StoreTrouble.Damaged, "Something else has written over a key of the run in Redis.", error),
        RedisServerException when !Has(error, TransientCodes) => null,
        _ when IsFromRedis(error) || error is OperationCanceledException =>
            new(StoreTrouble.Unavailable, "Redis cannot be reached.", error),
        _ => null,
    };

    /// <summary>The client itself refuses a write that was queued for a primary which has since been demoted.</summary>
    private static bool IsSentToReplica(Exception error) =>
        error is RedisCommandException && error.Message.Contains("replica", StringComparison.Ordinal);

    // A script's error may have a preamble before the code of the command that failed.
    private static bool Has(Exception error, string[] codes) => error.Message.Split(' ', '-').Any(codes.Contains);
}
