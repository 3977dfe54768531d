using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Holdfast.Analyzers;

/// <summary>
/// Refuses a process that could not be saved while it waits, or that waits for something unsimulated.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp, LanguageNames.VisualBasic)]
public sealed class ProcessAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor Unsavable = Rules.Error(
        "HF0006",
        "A local that cannot be saved",
        "'{0}' cannot be saved while the process waits, as it is {1}: use a field of the entity, or an index");

    private static readonly DiagnosticDescriptor ForeignAwait = Rules.Error(
        "HF0007",
        "An await outside the simulation",
        "'{0}' cannot be awaited here: {1}");

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Unsavable, ForeignAwait];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(
            Check,
            OperationKind.MethodBody,
            OperationKind.LocalFunction,
            OperationKind.AnonymousFunction);
    }

    private static void Check(OperationAnalysisContext context)
    {
        var method = context.Operation switch
        {
            ILocalFunctionOperation local => local.Symbol,
            IAnonymousFunctionOperation lambda => lambda.Symbol,
            _ => context.ContainingSymbol as IMethodSymbol,
        };
        if (method is not { IsAsync: true })
        {
            return;
        }

        var body = new AsyncBody(context.Operation, method);
        var isProcess = method.ReturnType.Is("Process");
        foreach (var wait in body.Awaits.Where(each => IsSimulated(each.Operation.Type) != isProcess))
        {
            var cure = isProcess ? "a process may await only the simulation" : "make this method return Process";
            context.ReportDiagnostic(
                Diagnostic.Create(ForeignAwait, wait.Syntax.GetLocation(), wait.Operation.Syntax, cure));
        }

        foreach (var (name, what, location) in isProcess ? body.FindUnsavable() : [])
        {
            context.ReportDiagnostic(Diagnostic.Create(Unsavable, location, name, what));
        }
    }

    private static bool IsSimulated(ITypeSymbol? awaited) => awaited is not null && awaited.IsOfSdk();
}
