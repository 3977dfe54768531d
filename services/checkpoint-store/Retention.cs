namespace Holdfast.CheckpointStore;

/// <summary>Which checkpoints are worth keeping.</summary>
public static class Retention
{
    /// <summary>More than the longest chain of deltas.</summary>
    public const int MostKept = 10;

    public static IEnumerable<StoredState> StatesOf(Manifest manifest) =>
        manifest.Position.Saved.SelectMany(saved => saved.Shards).SelectMany(shard => shard.Chain);

    /// <summary>
    /// Deltas share their base, so one bad chunk can spoil several checkpoints. They are kept back to the first that
    /// shares nothing with the newest.
    /// </summary>
    public static bool IsEnough(IReadOnlyList<Manifest> newestFirst)
    {
        var newest = StatesOf(newestFirst[0]).Select(state => state.Name).ToHashSet();
        return newestFirst.Count >= MostKept
            || (newestFirst.Count > 1 && !StatesOf(newestFirst[^1]).Any(state => newest.Contains(state.Name)));
    }
}
