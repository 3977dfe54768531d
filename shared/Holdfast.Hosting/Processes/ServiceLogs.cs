using Microsoft.Extensions.Logging.Console;

namespace Holdfast.Hosting;

public static class ServiceLogs
{
    /// <summary>One line for each event, on stderr. HOLDFAST_VERBOSE adds stack traces and libraries' logs.</summary>
    public static ILoggingBuilder AddServiceLogs(this ILoggingBuilder logs)
    {
        var isVerbose = Variables.Flag(LineFormatter.VerboseVariable);

        // A bad format is refused here, before anything has to be logged in it.
        _ = LineFormatter.IsJsonWanted();
        return logs
            .ClearProviders()
            .AddConsoleFormatter<LineFormatter, ConsoleFormatterOptions>()
            .AddConsole(console =>
            {
                console.FormatterName = nameof(LineFormatter);
                console.LogToStandardErrorThreshold = LogLevel.Trace;

                // A pipe that nobody reads must not stop the service.
                console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
            })
            .SetMinimumLevel(isVerbose ? LogLevel.Debug : LogLevel.Information)
            .AddFilter("Microsoft", isVerbose ? LogLevel.Information : LogLevel.Warning)
            .AddFilter("System", LogLevel.Warning)

            // It reports every attempt to reach a broker that is down. BrokerWatch says so once.
            .AddFilter("MassTransit", isVerbose ? LogLevel.Information : LogLevel.None);
    }
}
