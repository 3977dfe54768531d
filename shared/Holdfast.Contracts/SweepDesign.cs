namespace Holdfast.Contracts;

/// <summary>The variants of a scenario that a sweep runs, and how they are compared.</summary>
public sealed record SweepDesign
{
    /// <summary>The title of its report.</summary>
    public string? Name { get; init; }

    /// <summary>Named arms. Each is crossed with the values of <see cref="Vary"/>.</summary>
    public IReadOnlyList<ArmDesign> Arms { get; init; } = [];

    /// <summary>Each is KEY=V1,V2, as for <c>--vary</c>.</summary>
    public IReadOnlyList<string> Vary { get; init; } = [];

    /// <summary>The name of the arm that the others are compared with. The first if null.</summary>
    public string? Baseline { get; init; }

    /// <summary>The outcome that ranks the arms. One is chosen if this is null.</summary>
    public string? By { get; init; }

    /// <summary>Whether the greatest mean is best, in place of the least.</summary>
    public bool Greatest { get; init; }

    /// <summary>From 0 to 100: rank by this percentile of the outcome. By its mean if null.</summary>
    public double? Percentile { get; init; }

    /// <summary>
    /// A varied key that is a circumstance and no choice. The best arm for each of its values is named.
    /// </summary>
    public string? Within { get; init; }
}

public sealed record ArmDesign(string Name)
{
    /// <summary>Each is KEY=VALUE, as for <c>--set</c>.</summary>
    public IReadOnlyList<string> Set { get; init; } = [];

    /// <summary>
    /// For an arm that is uploaded with <see cref="Set"/> applied already: by the name of each of its files, the name
    /// under which that was uploaded. Arms may share a file.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Files { get; init; }
}
