namespace Holdfast.SearchEngine;

/// <summary>
/// The web search engine of Inostrosa-Psijas and others, section 4. Time is in seconds. Messages take none, so there
/// is no lookahead.
/// </summary>
internal sealed class SearchEngineModel : DevsModel
{
    private readonly Counter answered;
    private readonly Counter hits;
    private readonly Observations responseTime;
    private readonly Table answers;

    public SearchEngineModel(Layout layout, QuerySource source, int cacheEntries, CostKeys costs)
    {
        Layout = layout;
        Source = source;
        CacheEntries = cacheEntries;
        var missShare = CostKeys.EstimateMissShare(layout, source, cacheEntries);
        Costs = costs.For(layout, source.MeanRate, missShare);

        answered = DeclareCounter("answered");
        hits = DeclareCounter("hits");
        DeclareMetric("throughput", metrics => metrics["answered-rate"]);
        responseTime = DeclareHistogram("response-time");
        FrontBusy = DeclareLevel("front-busy");
        CacheBusy = DeclareLevel("cache-busy");
        IndexBusy = DeclareLevel("index-busy");
        answers = DeclareTable(
            "answers",
            [new("time", ColumnType.Real), new("response-time", ColumnType.Real), new("cached", ColumnType.Integer)],
            isOptional: true);
        SetRoot(Connect(missShare));
    }

    public override IReadOnlyList<InputFile> Inputs => Source.Inputs;

    public Layout Layout { get; }

    public QuerySource Source { get; }

    public int CacheEntries { get; }

    public Costs Costs { get; }

    public Level FrontBusy { get; }

    public Level CacheBusy { get; }

    public Level IndexBusy { get; }

    public void CountAnswer(Transition transition, double seconds, bool wasCached)
    {
        transition.Count(answered);
        transition.Count(hits, wasCached ? 1 : 0);
        transition.Observe(responseTime, seconds);
        transition.Row(answers).Real(transition.Now).Real(seconds).Integer(wasCached ? 1 : 0);
    }

    private static List<string> NamesOf(string service, int nodes, int replicas) =>
        [.. Enumerable.Range(0, nodes).Select(node => $"{service}-{node / replicas}-{node % replicas}")];

    /// <summary>Traffic is in messages for each query that a front node takes.</summary>
    private Coupled Connect(double missShare)
    {
        var root = new Coupled().Add("generator", () => new Generator(this));
        var caches = NamesOf("cache", Layout.Caches, Layout.CacheReplicas);
        var indexes = NamesOf("index", Layout.Indexes, Layout.IndexReplicas);
        caches.ForEach(name => root.Add(name, () => new CacheNode(this)));
        indexes.ForEach(name => root.Add(name, () => new IndexNode(this)));

        var toCache = 1.0 / Layout.Caches;
        var toIndex = missShare / Layout.IndexReplicas;
        foreach (var number in Enumerable.Range(0, Layout.Fronts))
        {
            var front = $"front-{number}";
            root.Add(front, () => new FrontNode(this, number)).Couple($"generator.out[{number}]", $"{front}.query");
            foreach (var (node, cache) in caches.Index())
            {
                root.Couple($"{front}.look-up[{node}]", $"{cache}.look-up", toCache)
                    .Couple($"{front}.store[{node}]", $"{cache}.store", toCache * missShare)
                    .Couple($"{cache}.hit[{number}]", $"{front}.hit", toCache * (1 - missShare))
                    .Couple($"{cache}.miss[{number}]", $"{front}.miss", toCache * missShare);
            }

            foreach (var (node, index) in indexes.Index())
            {
                root.Couple($"{front}.search[{node}]", $"{index}.search", toIndex)
                    .Couple($"{index}.results[{number}]", $"{front}.results", toIndex);
            }
        }

        return root;
    }
}
