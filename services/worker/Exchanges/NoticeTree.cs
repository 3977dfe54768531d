namespace Holdfast.Worker.Exchanges;

/// <summary>
/// The paths along which notices are added up. The first few shards are roots, which tell each other their subtrees'
/// sums, so no shard hears from more than a few others and none is the only way through.
/// </summary>
internal readonly record struct NoticeTree(int Shards)
{
    /// <summary>The most roots, and the most children of a shard. Up to this many shards need only one hop.</summary>
    public const int Fan = 4;

    public int[] ListRoots() => ListFrom(0);

    public int[] ListChildren(int shard) => ListFrom((shard + 1) * Fan);

    public static bool IsRoot(int shard) => shard < Fan;

    public static int ParentOf(int shard) => (shard / Fan) - 1;

    /// <summary>Whether a shard is the top of a subtree, or anywhere beneath it.</summary>
    public static bool IsWithin(int shard, int top)
    {
        while (shard > top && !IsRoot(shard))
        {
            shard = ParentOf(shard);
        }

        return shard == top;
    }

    private int[] ListFrom(int first) => [.. Enumerable.Range(first, Math.Clamp(Shards - first, 0, Fan))];
}
