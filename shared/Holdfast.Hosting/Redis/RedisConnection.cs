namespace Holdfast.Hosting;

internal static class RedisConnection
{
    /// <summary>Left alone, the client reads from a replica while the primary is away, and a replica may lag.</summary>
    public const CommandFlags Primary = CommandFlags.DemandMaster;

    /// <summary>Sending the text each time costs microseconds, and cannot be upset by an emptied cache.</summary>
    public const CommandFlags ScriptFlags = CommandFlags.NoScriptCache | Primary;

    public static ConfigurationOptions Options(ClusterSettings settings)
    {
        var options = ConfigurationOptions.Parse(settings.Redis);
        options.ClientName = settings.Name;
        options.AbortOnConnectFail = false;
        options.ConnectRetry = 1;
        options.ConnectTimeout = 2000;
        options.ReconnectRetryPolicy = new LinearRetry(250);
        options.KeepAlive = 5;
        options.IncludeDetailInExceptions = false;

        // The client's own key and channel lie outside our prefix, and only other clients would write to them.
        options.TieBreaker = "";
        options.ConfigurationChannel = "";

        // The client counts INFO as administration.
        options.AllowAdmin = true;
        return options;
    }

    /// <summary>Names it without its password.</summary>
    public static string Describe(ClusterSettings settings) =>
        $"Redis at {string.Join(", ", Options(settings).EndPoints.Select(EndPointCollection.ToString))}";
}
