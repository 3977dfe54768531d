namespace Holdfast.Livestock.Input.Populations;

/// <summary>A production type as a population names it, and the first unit to do so.</summary>
internal sealed record NamedType(string Name, Place FirstUse)
{
    /// <summary>Its position among a scenario's names, or -1. Case matters only where it tells two apart.</summary>
    public int FindIn(List<string> names)
    {
        var alike = names.FindAll(name => name.Equals(Name, StringComparison.OrdinalIgnoreCase));
        return names.IndexOf(alike is [var only] ? only : Name);
    }
}
