namespace Holdfast.Hosting;

/// <summary>The version of the layout of keys. It is kept once for the prefix, and once in each run.</summary>
internal static class StoredFormat
{
    public const string Version = "1";

    /// <summary>The version of a run that the saga for jobs has taken over. Its tables are then parts.</summary>
    public const string OfJobs = "2";

    public static async Task Check(IDatabase redis, string prefix) =>
        Require(await redis.StringGetAsync(Key(prefix)).OrStoreException());

    public static async Task Claim(IDatabase redis, string prefix)
    {
        await redis.StringSetAsync(Key(prefix), Version, when: When.NotExists).OrStoreException();
        await Check(redis, prefix);
    }

    /// <param name="found">Null if nothing has been stored.</param>
    public static void Require(string? found)
    {
        if (found is not (null or Version or OfJobs))
        {
            throw new BadSettingException(
                $"Redis holds runs in format {found}, and this version of Holdfast reads only {Version} and {OfJobs}. "
                + "Use the version that wrote them, or set HOLDFAST_PREFIX to another name.");
        }
    }

    private static RedisKey Key(string prefix) => $"{prefix}:format";
}
