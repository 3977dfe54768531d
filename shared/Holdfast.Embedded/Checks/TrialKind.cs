namespace Holdfast.Embedded.Checks;

/// <summary>A way to run an iteration. A sound model gives the same in each.</summary>
public enum TrialKind
{
    /// <summary>On one shard.</summary>
    Whole,

    /// <summary>On several shards, taken from the last to the first.</summary>
    Cut,

    /// <summary>Cut, and going on after every step from new shards that load what the old ones saved.</summary>
    Reloaded,
}
