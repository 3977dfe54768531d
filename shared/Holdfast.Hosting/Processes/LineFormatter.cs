using System.Diagnostics;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace Holdfast.Hosting;

internal sealed class LineFormatter() : ConsoleFormatter(nameof(LineFormatter))
{
    public const string VerboseVariable = "HOLDFAST_VERBOSE";
    private const string FormatVariable = "HOLDFAST_LOG_FORMAT";

    private readonly bool isVerbose = Variables.Flag(VerboseVariable);
    private readonly bool isJson = IsJsonWanted();

    /// <exception cref="BadSettingException">The format is unknown.</exception>
    public static bool IsJsonWanted() => Variables.Text(FormatVariable)?.ToLowerInvariant() switch
    {
        null or "text" => false,
        "json" => true,
        var text => throw Variables.Bad(FormatVariable, text, "text or json"),
    };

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
        var time = $"{DateTime.UtcNow:yyyy-MM-ddTHH:mm:ss.fffZ}";
        var span = Activity.Current;
        if (isJson)
        {
            var entry = new JsonObject { ["time"] = time, ["level"] = level, ["message"] = line };
            textWriter.WriteLine(AddDetails(entry, logEntry, span).ToJsonString());
            return;
        }

        textWriter.WriteLine($"{time} {level} {line}{(span is null ? "" : $" trace_id={span.TraceId}")}");

        if (isVerbose && logEntry.Exception is { } exception)
        {
            textWriter.WriteLine(exception);
        }
    }

    private static JsonObject AddDetails<TState>(JsonObject entry, in LogEntry<TState> logEntry, Activity? span)
    {
        entry["category"] = logEntry.Category;
        if (span is not null)
        {
            entry["trace_id"] = $"{span.TraceId}";
            entry["span_id"] = $"{span.SpanId}";
        }

        if (logEntry.Exception is { } exception)
        {
            entry["exception"] = exception.ToString();
        }

        var fields = new JsonObject();
        var state = logEntry.State as IEnumerable<KeyValuePair<string, object?>> ?? [];
        foreach (var (name, value) in state.Where(field => field.Key != "{OriginalFormat}"))
        {
            fields[name] = value?.ToString();
        }

        entry["fields"] = fields;
        return entry;
    }
}
