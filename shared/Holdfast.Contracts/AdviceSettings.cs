namespace Holdfast.Contracts;

public enum BalancingPolicy
{
    Proactive,
    SplitMerge,
    None,
    SelfClustering,
}

/// <summary>The scenario's <c>speculation</c>.</summary>
/// <param name="Spares">How many of the run's workers stay free for backups.</param>
public sealed record SpeculationSettings(bool IsEnabled = true, int Spares = 0);
