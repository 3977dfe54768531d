using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Scenarios;

namespace Holdfast.Embedded;

/// <summary>Finds the files that an earlier run wrote in a folder, whatever its model, by that run's records.</summary>
internal static class EarlierResults
{
    private const string Population = "population.csv";
    private const string Bundle = "model.zip";

    public static IReadOnlyList<string> List(string folder)
    {
        if (!File.Exists(Path.Combine(folder, ResultNames.Tables)))
        {
            return [];
        }

        try
        {
            var store = new FolderStore(folder, ResultNames.WorkFolder);
            var tables = store.GetJson<List<TablePlan>>(ResultNames.Tables).GetAwaiter().GetResult();
            var kept = Enumerable.Range(0, int.MaxValue)
                .Select(KeptCheckpoint.NameChunk)
                .TakeWhile(name => File.Exists(Path.Combine(folder, name)));
            var results = ResultNames.OfTablesAndSummaries(tables.ConvertAll(table => table.Name));
            return [.. results.Where(name => Path.GetFileName(name) == name), .. kept, .. ListInputs(folder)];
        }
        catch (Exception error) when (error is StoreException or UnknownFormatException or IOException)
        {
            // With no record to go by, a file may be the user's own.
            return [];
        }
    }

    /// <summary>The copies that the run saved of the files that it read.</summary>
    private static IEnumerable<string> ListInputs(string folder)
    {
        var path = Path.Combine(folder, ResultNames.Scenario);
        var text = File.Exists(path) ? File.ReadAllText(path) : "";
        var values = YamlReader.Parse(text, _ => new Place(path), new Problems())?.ListValues() ?? [];
        return values
            .Where(each => IsCopy(each.Key, each.Value.Text))
            .Select(each => each.Value.Text);
    }

    private static bool IsCopy(string key, string name) =>
        (key, name) is ("parameters.population", Population) or ("model.bundle", Bundle)
        || (name.StartsWith(ResultNames.InputPrefix, StringComparison.Ordinal) && Path.GetFileName(name) == name);
}
