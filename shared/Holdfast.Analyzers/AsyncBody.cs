using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Finding = (string Name, string What, Microsoft.CodeAnalysis.Location Location);

namespace Holdfast.Analyzers;

/// <summary>
/// Finds what an async method keeps across its awaits. It goes by the order of the source, and so gives the same answer
/// whether or not the build is optimised.
/// </summary>
internal sealed class AsyncBody(IOperation root, IMethodSymbol method)
{
    public List<IAwaitOperation> Awaits { get; } =
        [.. root.Descendants().OfType<IAwaitOperation>().Where(each => FunctionOf(each) == root)];

    public IEnumerable<Finding> FindUnsavable() => FindVariables()
        .Concat(FindUsings())
        .Concat(FindLoops())
        .Concat(Awaits.SelectMany(FindOperands))
        .GroupBy(each => each.Name)
        .Select(each => each.First());

    private static IOperation? FunctionOf(IOperation operation) => Around(operation)
        .FirstOrDefault(each => each is IMethodBodyOperation or ILocalFunctionOperation or IAnonymousFunctionOperation);

    private static IEnumerable<IOperation> Around(IOperation operation)
    {
        for (var outer = operation.Parent; outer is not null; outer = outer.Parent)
        {
            yield return outer;
        }
    }

    private static bool IsSavable(ITypeSymbol? type) => type switch
    {
        null or { IsUnmanagedType: true } or { IsRefLikeType: true } => true,
        { SpecialType: SpecialType.System_String } => true,
        INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable =>
            IsSavable(nullable.TypeArguments[0]),
        { TypeKind: TypeKind.Struct } =>
            type.GetMembers().OfType<IFieldSymbol>().All(each => each.IsStatic || IsSavable(each.Type)),
        _ => type.Is("Facility") || type.Is("ProcessEntity") || type.Is("InterruptedException"),
    };

    private static string Name(ITypeSymbol? type) =>
        $"a {type?.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat).TrimEnd('?')}";

    /// <summary>The compiler keeps what was evaluated before an await in the same expression.</summary>
    private static IEnumerable<Finding> FindOperands(IAwaitOperation wait) =>
        from outer in Around(wait).TakeWhile(each => each.Type is not null || each is IArgumentOperation)
        where outer is not (IConditionalOperation or ISwitchExpressionOperation)
        from child in outer.ChildOperations.TakeWhile(each => !each.Syntax.Span.Contains(wait.Syntax.Span))
        let operand = outer is IAssignmentOperation ? OwnerOf(child) : (child as IArgumentOperation)?.Value ?? child
        where operand is not (null or IFieldReferenceOperation { Field.IsReadOnly: true }) && !IsSavable(operand.Type)
        select (
            operand.Syntax.ToString(),
            $"{Name(operand.Type)} that is used beside an await",
            operand.Syntax.GetLocation());

    private static IOperation? OwnerOf(IOperation target) => target switch
    {
        IArrayElementReferenceOperation element => element.ArrayReference,
        IMemberReferenceOperation member => member.Instance,
        _ => null,
    };

    /// <summary>A <c>using</c> keeps its variable to the end of its scope, even if nothing mentions it again.</summary>
    private IEnumerable<Finding> FindUsings() =>
        from declared in root.Descendants().OfType<IVariableDeclaratorOperation>()
        let owner = declared.Parent?.Parent?.Parent
        where owner is IUsingOperation or IUsingDeclarationOperation && !IsSavable(declared.Symbol.Type)
        let scope = (owner as IUsingOperation ?? owner.Parent)!.Syntax.Span
        where Awaits.Exists(wait => wait.Syntax.SpanStart >= declared.Syntax.Span.End
            && scope.Contains(wait.Syntax.Span))
        select (declared.Symbol.Name, Name(declared.Symbol.Type), declared.Symbol.Locations[0]);

    private IEnumerable<Finding> FindLoops() =>
        from loop in root.Descendants().OfType<IForEachLoopOperation>()
        where Awaits.Exists(wait => loop.Body.Syntax.Span.Contains(wait.Syntax.Span))
        select (loop.Collection.Syntax.ToString(), "the subject of a foreach", loop.Collection.Syntax.GetLocation());

    private IEnumerable<Finding> FindVariables()
    {
        foreach (var use in root.Descendants())
        {
            var symbol = (use as ILocalReferenceOperation)?.Local
                ?? (ISymbol?)(use as IParameterReferenceOperation)?.Parameter;
            if (symbol is null || !SymbolEqualityComparer.Default.Equals(symbol.ContainingSymbol, method))
            {
                continue;
            }

            // A process is created before it runs, so its parameters are always kept.
            if (!IsSavable(use.Type) && (symbol is IParameterSymbol || IsKept(symbol, use)))
            {
                yield return (symbol.Name, Name(use.Type), symbol.Locations[0]);
            }
            else if (FunctionOf(use) is IAnonymousFunctionOperation or ILocalFunctionOperation { Symbol.IsAsync: true }
                && FunctionOf(use) != root
                && Awaits.Count > 0)
            {
                yield return (symbol.Name, "captured by a lambda or an async local function", use.Syntax.GetLocation());
            }
        }
    }

    private bool IsKept(ISymbol local, IOperation use)
    {
        var declared = local.DeclaringSyntaxReferences[0].Span;
        var loops = Around(use).OfType<ILoopOperation>()
            .Where(loop => loop is not IForEachLoopOperation && !loop.Body.Syntax.Span.Contains(declared));
        return Awaits.Exists(wait => wait.Syntax.SpanStart >= declared.End
            && (wait.Syntax.Span.End <= use.Syntax.SpanStart
                || loops.Any(loop => loop.Syntax.Span.Contains(wait.Syntax.Span))));
    }
}
