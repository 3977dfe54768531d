using StackExchange.Redis;

namespace Holdfast.Hosting;

/// <summary>Turns the client's exceptions into the troubles that every store has.</summary>
internal static class RedisErrors
{
    private static readonly string[] FullCodes = ["OOM", "MISCONF"];

    private static readonly string[] PassingCodes =
        ["LOADING", "BUSY", "READONLY", "MASTERDOWN", "CLUSTERDOWN", "TRYAGAIN", "NOREPLICAS", "NOAUTH", "WRONGPASS"];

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

    public static bool IsFromRedis(Exception error) => error is RedisException or RedisTimeoutException;

    /// <summary>The client's own messages run to a dozen lines of counters.</summary>
    public static string Cause(Exception error) => error switch
    {
        RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure } =>
            "It refused the password in HOLDFAST_REDIS.",
        RedisConnectionException or RedisTimeoutException => "It does not answer.",
        _ => error.Message,
    };

    private static StoreException? Translate(Exception error) => error switch
    {
        RedisServerException when Has(error, FullCodes) =>
            new(StoreTrouble.Full, "Redis is full. Delete old runs, or give it more memory or disk.", error),
        RedisServerException when Has(error, ["WRONGTYPE"]) =>
            new(StoreTrouble.Damaged, "Something else has written over a key of the run in Redis.", error),
        RedisServerException when !Has(error, PassingCodes) => null,
        RedisException or RedisTimeoutException or OperationCanceledException =>
            new(StoreTrouble.Unavailable, "Redis cannot be reached.", error),
        _ => null,
    };

    // A script's error may have a preamble before the code of the command that failed.
    private static bool Has(Exception error, string[] codes) => error.Message.Split(' ', '-').Any(codes.Contains);
}
