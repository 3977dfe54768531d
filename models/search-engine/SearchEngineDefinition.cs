namespace Holdfast.SearchEngine;

public sealed class SearchEngineDefinition : ModelDefinition
{
    public override string Name => "search-engine";

    public override Model? Load(SettingReader parameters, Problems problems) => parameters.Map(keys =>
    {
        var nodes = keys["layout"].Means(
            "Five numbers: front nodes, cache partitions, cache replicas, index partitions and index replicas.",
            "[32, 32, 4, 16, 30]");
        var layout = Layout.Read(nodes);
        var log = keys["log"].Means("A file of queries to replay. Each line has a time and the terms.", "none");
        var source = log.IsGiven ? QueryLog.Read(keys, problems) : new ZipfQueries(keys) as QuerySource;
        var cacheEntries = keys["cache-entries"].Means("The number of results that each cache node holds.")
            .Integer(fallback: 500, min: 0, max: 100_000);
        var costs = keys["costs"].Map(each => new CostKeys(each));
        return source is null || problems.HasErrors ? null : new SearchEngineModel(layout, source, cacheEntries, costs);
    });
}
