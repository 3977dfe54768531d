using Holdfast.Hosting;
using StackExchange.Redis;

namespace Holdfast.Cli.Supervision;

/// <summary>Services wait for a missing server for ever, so a wrong address is caught before any is started.</summary>
internal static class ServerCheck
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(5);

    public static async Task ReachRabbitMq(ClusterSettings settings, CancellationToken cancel)
    {
        try
        {
            await BrokerRequirements.Check(settings, sendsParcels: true, cancel);
        }
        catch (BadSettingException bad)
        {
            throw Unfit(bad);
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            var cause = error.GetBaseException().Message.TrimEnd('.');
            var nodes = string.Join(", ", settings.RabbitMqNodes.Select(node => node.Authority));
            throw Unreachable($"RabbitMQ at {nodes}: {cause}", "--rabbitmq", error);
        }
    }

    public static async Task<ConnectionMultiplexer> ReachRedis(ClusterSettings settings, CancellationToken cancel)
    {
        var redis = await Connect(settings, cancel);
        try
        {
            await RedisRequirements.Check(redis.GetDatabase(), settings).WaitAsync(cancel);
        }
        catch (Exception error) when (error is BadSettingException or StoreException { Trouble: StoreTrouble.Refused })
        {
            await redis.DisposeAsync();
            throw Unfit(error);
        }
        catch (StoreException)
        {
            // It may be loading its data. The services wait for that, and then make the same check.
        }

        return redis;
    }

    private static async Task<ConnectionMultiplexer> Connect(ClusterSettings settings, CancellationToken cancel)
    {
        var options = ConfigurationOptions.Parse(settings.Redis);
        options.AbortOnConnectFail = true;
        options.ConnectRetry = 1;
        options.ConnectTimeout = (int)ConnectTimeout.TotalMilliseconds;
        options.BacklogPolicy = BacklogPolicy.FailFast;
        options.ReconnectRetryPolicy = new LinearRetry(250);
        options.TieBreaker = "";
        options.ConfigurationChannel = "";
        try
        {
            return await ConnectionMultiplexer.ConnectAsync(options).WaitAsync(cancel);
        }
        catch (RedisException error)
        {
            var servers = string.Join(", ", options.EndPoints.Select(EndPointCollection.ToString));
            var isRefused = error is RedisConnectionException
            {
                FailureType: ConnectionFailureType.AuthenticationFailure,
            };
            throw Unreachable($"Redis at {servers}{(isRefused ? ": the password was refused" : "")}", "--redis", error);
        }
    }

    private static CommandException Unfit(Exception error) =>
        new(ExitCode.BadInput, error.Message.Replace("HOLDFAST_REDIS", "--redis"), error);

    private static CommandException Unreachable(string server, string option, Exception error) =>
        new(ExitCode.Failed, $"Cannot reach {server}. Check {option}, and that the server is running.", error);
}
