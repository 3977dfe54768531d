namespace Holdfast.Results.Comparisons;

/// <summary>One of the completed runs that are compared.</summary>
/// <param name="Folder">Its place beside the comparison's page, which links to its report.</param>
/// <param name="Changes">What sets it apart, as KEY=VALUE.</param>
public sealed record ComparedArm(string Name, string Folder, IReadOnlyList<string> Changes, IRunStore Store)
{
    /// <summary>Arms that have the same gave the same results. Null if it is not known.</summary>
    public string? Digest { get; init; }

    /// <summary>Whether it was clearly beaten, and so has fewer iterations than others.</summary>
    public bool IsDropped { get; init; }
}
