using Microsoft.CodeAnalysis;

namespace Holdfast.Analyzers;

/// <summary>Recognises the Sdk's types by name, since an analyzer cannot reference it.</summary>
internal static class SdkTypes
{
    public static bool IsOfSdk(this ISymbol type) =>
        type.ContainingNamespace?.ToDisplayString() is "Holdfast.Sdk" or "Holdfast.Sdk.Processes";

    /// <summary>Whether it is the Sdk's type of this name, or derives from it.</summary>
    public static bool Is(this ITypeSymbol? type, string name) =>
        type is not null && ((type.Name == name && type.IsOfSdk()) || type.BaseType.Is(name));

    /// <summary>Whether its code runs during an iteration: an entity, an atomic model, a tile or a world.</summary>
    public static bool IsSimulated(this ITypeSymbol type) => type.Is("Tile")
        || type.Is("World")
        || type.Is("ProcessEntity")
        || type.AllInterfaces.Any(each => each.Is("IEntity") || each.Is("IAtomic"));
}
