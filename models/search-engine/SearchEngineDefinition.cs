namespace Holdfast.SearchEngine;

public sealed class SearchEngineDefinition : ModelDefinition
{
    public override string Name => "search-engine";

    public override Model? Load(SettingReader parameters, Problems problems) => parameters.Map(keys =>
    {
        var layout = Layout.Read(keys["layout"]);
        var source = keys["log"].IsGiven ? QueryLog.Read(keys, problems) : new ZipfQueries(keys) as QuerySource;
        var cacheEntries = keys["cache-entries"].Integer(fallback: 500, min: 0, max: 100_000);
        var costs = keys["costs"].Map(each => new CostKeys(each));
        return source is null || problems.HasErrors ? null : new SearchEngineModel(layout, source, cacheEntries, costs);
    });
}
