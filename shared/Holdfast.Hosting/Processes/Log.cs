namespace Holdfast.Hosting;

/// <summary>Every log message of the hosting library.</summary>
internal static partial class Log
{
    [LoggerMessage(LogLevel.Warning, "Cannot reach {Server}, and will keep trying: {Cause}")]
    public static partial void Unreachable(this ILogger log, string server, string cause);

    [LoggerMessage(LogLevel.Information, "Connected to {Server}.")]
    public static partial void Connected(this ILogger log, string server);

    [LoggerMessage(LogLevel.Warning, "Redis {Danger}. Set '{Cure}' in its configuration.")]
    public static partial void UnsafeRedis(this ILogger log, string danger, string cure);

    [LoggerMessage(LogLevel.Warning, "Dropped a message that cannot be read: {Cause}")]
    public static partial void UnreadableMessage(this ILogger log, string cause);

    [LoggerMessage(LogLevel.Error, "Could not handle {Message}:")]
    public static partial void HandlerFailed(this ILogger log, string message, Exception exception);

    [LoggerMessage(LogLevel.Information, "{Name} is now the leader of {Service}.")]
    public static partial void Leading(this ILogger log, string name, string service);

    [LoggerMessage(LogLevel.Information, "{Name} is a standby for {Service}.")]
    public static partial void StandingBy(this ILogger log, string name, string service);

    [LoggerMessage(LogLevel.Warning, "{Name} gives up leading {Service}: RabbitMQ has been silent for {Seconds} s.")]
    public static partial void BrokerSilent(this ILogger log, string name, string service, double seconds);

    [LoggerMessage(LogLevel.Warning, "Dropped a message that is too large: {Cause}")]
    public static partial void OversizedMessage(this ILogger log, string cause);

    [LoggerMessage(LogLevel.Warning, "Exiting unfinished, to keep within the {Seconds} s of HOLDFAST_STOP_SECONDS.")]
    public static partial void StopCutShort(this ILogger log, double seconds);

    [LoggerMessage(LogLevel.Warning, "Dropped a parcel: {Cause}")]
    public static partial void ParcelDropped(this ILogger log, string cause);
}
