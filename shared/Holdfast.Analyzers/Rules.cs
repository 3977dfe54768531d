using Microsoft.CodeAnalysis;

namespace Holdfast.Analyzers;

internal static class Rules
{
    public static DiagnosticDescriptor Warning(string id, string title, string message) =>
        new(id, title, message, "Determinism", DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static DiagnosticDescriptor Error(string id, string title, string message) =>
        new(id, title, message, "Processes", DiagnosticSeverity.Error, isEnabledByDefault: true);
}
