using Holdfast.Results.Tables;

namespace Holdfast.Results;

/// <summary>Reads what happened to one entity from the table of stories.</summary>
public static class Stories
{
    public const string Table = "stories";

    /// <returns>Each step with its name, and a sentence. Null if the map has no place with that id.</returns>
    public static async Task<List<(string Step, string Text)>?> Read(IRunStore store, string id)
    {
        var tables = await store.GetJson<List<TablePlan>>(ResultNames.Tables);
        var stepName = tables.Single(table => table.Name == Table).Columns[0].Name;
        var story = new List<(double Step, string Text)>();
        var lines = await LineReader.AfterHeader(store, ResultNames.OfTable(Table));
        while (await lines.Next() is { } line)
        {
            var cells = new LineCells(line.Span);
            cells.Raw();
            var step = cells.Number();
            story.AddRange(cells.Text() == id ? [(step, cells.Text())] : []);
        }

        var places = tables.Find(table => table.Map is not null)?.Map!.Places;
        return story.Count == 0 && places is not null && !await IsListed(store, places, id)
            ? null
            : [.. story.OrderBy(each => each.Step).Select(each => ($"{stepName} {each.Step}", each.Text))];
    }

    private static async Task<bool> IsListed(IRunStore store, string places, string id)
    {
        for (var lines = await LineReader.AfterHeader(store, places); await lines.Next() is { } line;)
        {
            if (new LineCells(line.Span).Text() == id)
            {
                return true;
            }
        }

        return false;
    }
}
