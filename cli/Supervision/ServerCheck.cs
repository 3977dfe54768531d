using Holdfast.Hosting;
using RabbitMQ.Client;
using StackExchange.Redis;

namespace Holdfast.Cli.Supervision;

/// <summary>Services wait for a missing server for ever, so a wrong address is caught before any is started.</summary>
internal static class ServerCheck
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public static async Task ReachRabbitMq(ClusterSettings settings, CancellationToken cancel)
    {
        try
        {
            var factory = new ConnectionFactory
            {
                Uri = settings.RabbitMq,
                AutomaticRecoveryEnabled = false,
                RequestedConnectionTimeout = Patience,
                HandshakeContinuationTimeout = Patience,
            };
            factory.VirtualHost = factory.VirtualHost is "" ? "/" : factory.VirtualHost;
            await using var connection = await factory.CreateConnectionAsync(cancel);
            await connection.CloseAsync(cancel);
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            var cause = error.GetBaseException().Message.TrimEnd('.');
            throw Unreachable($"RabbitMQ at {settings.RabbitMq.Authority}: {cause}", "--rabbitmq", error);
        }
    }

    public static async Task<ConnectionMultiplexer> ReachRedis(ClusterSettings settings, CancellationToken cancel)
    {
        var options = ConfigurationOptions.Parse(settings.Redis);
        options.AbortOnConnectFail = true;
        options.ConnectRetry = 1;
        options.ConnectTimeout = (int)Patience.TotalMilliseconds;
        options.BacklogPolicy = BacklogPolicy.FailFast;
        options.ReconnectRetryPolicy = new LinearRetry(250);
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

    private static CommandException Unreachable(string server, string option, Exception error) =>
        new(ExitCode.Failed, $"Cannot reach {server}. Check {option}, and that the server is running.", error);
}
