using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace Holdfast.Hosting;

internal sealed class LineFormatter() : ConsoleFormatter(nameof(LineFormatter))
{
    public const string VerboseVariable = "HOLDFAST_VERBOSE";

    private readonly bool isVerbose = Variables.Flag(VerboseVariable);

    public override void Write<TState>(
        in LogEntry<TState> logEntry,
        IExternalScopeProvider? scopeProvider,
        TextWriter textWriter)
    {
        var level = logEntry.LogLevel switch
        {
            >= LogLevel.Error => "error",
            LogLevel.Warning => "warning",
            LogLevel.Information => "info",
            _ => "debug",
        };
        var text = $"{logEntry.Formatter(logEntry.State, logEntry.Exception)} {logEntry.Exception?.Message}";
        var line = text.ReplaceLineEndings(" ").Trim();
        textWriter.WriteLine($"{DateTime.UtcNow:yyyy-MM-ddTHH:mm:ss.fffZ} {level} {line}");

        if (isVerbose && logEntry.Exception is { } exception)
        {
            textWriter.WriteLine(exception);
        }
    }
}
