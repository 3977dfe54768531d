namespace Holdfast.SearchEngine;

/// <summary>The mean seconds of each kind of job.</summary>
/// <param name="Front">To pass on a query or the cache's answer.</param>
/// <param name="Merge">To join the partitions' results, also on a front node.</param>
/// <param name="Cache">To look up or to store a result.</param>
internal readonly record struct Costs(double Front, double Merge, double Cache, double Index);

/// <summary>The costs that a scenario gives. The others are set so that nodes are as busy as real ones.</summary>
internal sealed class CostKeys(MapReader keys)
{
    private const double UsualBusyShare = 0.35;
    private const double MergeOverFront = 2;
    private const string UsualCost = "whatever keeps those nodes 35% busy";
    private const int MostQueriesTried = 200_000;

    private readonly double?[] given =
    [
        Read(keys["front"].Means("Mean seconds for a front node to pass on a query or an answer.", UsualCost)),
        Read(keys["merge"].Means("Mean seconds for a front node to merge results.", "twice costs.front")),
        Read(keys["cache"].Means("Mean seconds to look up or store a cached result.", UsualCost)),
        Read(keys["index"].Means("Mean seconds to search one partition of the index.", UsualCost)),
    ];

    /// <summary>Takes queries through the caches, with no queues and with draws of its own.</summary>
    public static double EstimateMissShare(Layout layout, QuerySource source, int cacheEntries)
    {
        var caches = Enumerable.Range(0, layout.Caches).Select(_ => new RecentResults(cacheEntries)).ToArray();
        var random = RandomKey.Of(0, 0).Stream();
        var tried = Math.Min(source.Count, MostQueriesTried);
        var misses = 0;
        for (var id = 0; id < tried; id++)
        {
            var terms = source.Next(id, now: 0, ref random).Terms;
            var first = QuerySource.PartitionOf(terms, layout.CachePartitions) * layout.CacheReplicas;
            var cache = caches[first + random.NextIndex(layout.CacheReplicas)];
            misses += cache.Holds(terms) ? 0 : 1;
            cache.Use(terms);
        }

        return (double)misses / tried;
    }

    public Costs For(Layout layout, double rate, double missShare)
    {
        double Cost(int nodes, double jobsPerQuery) => UsualBusyShare * nodes / (rate * jobsPerQuery);
        var front = given[0] ?? Cost(layout.Fronts, 2 + (MergeOverFront * missShare));
        return new Costs(
            front,
            given[1] ?? MergeOverFront * front,
            given[2] ?? Cost(layout.Caches, 1 + missShare),
            given[3] ?? Cost(layout.Indexes, layout.IndexPartitions * missShare));
    }

    private static double? Read(SettingReader key) => key.IsGiven ? key.Number(min: 1e-9, max: 1e6) : null;
}
