using StackExchange.Redis;

namespace Holdfast.Hosting;

internal static class RedisConnection
{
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

        // The client counts INFO as administration.
        options.AllowAdmin = true;
        return options;
    }

    /// <summary>Names it without its password.</summary>
    public static string Describe(ClusterSettings settings) =>
        $"Redis at {string.Join(", ", Options(settings).EndPoints.Select(EndPointCollection.ToString))}";
}
