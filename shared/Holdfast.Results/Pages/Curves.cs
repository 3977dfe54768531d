using System.Globalization;
using System.Text.Json.Nodes;
using Holdfast.Results.Parts;

namespace Holdfast.Results.Pages;

/// <summary>
/// Charts of a run's results, from the start of its files: each metric step by step for the first iterations, or if no
/// table goes by steps, iteration by iteration.
/// </summary>
public static class Curves
{
    private const int MostBytesRead = 4 << 20;
    private const int MostCharts = 12;
    private const int MostLines = 10;
    private const int MostPoints = 1000;

    /// <returns>A JSON array of charts, each with a <c>title</c>, an <c>axis</c> and <c>lines</c>.</returns>
    public static async Task<ReadOnlyMemory<byte>> Read(IRunStore store, RunSummary summary)
    {
        if (summary.Study is not null || await FindTable(store, summary) is not { } table)
        {
            return "[]"u8.ToArray();
        }

        var rows = await ReadRows(await AssembledStore.Open(store), table);
        var axis = table.HoldsCurves ? 1 : 0;
        var lines = rows.GroupBy(cells => axis == 0 ? "Value" : $"Iteration {cells[0]}").ToList();
        var charts = ChooseCharts([.. table.ListWritten().Skip(axis)]).Select(chart => new JsonObject
        {
            ["title"] = chart.Title,
            ["axis"] = table.HoldsCurves ? table.Columns[0].Name : "Iteration",
            ["lines"] = new JsonArray([.. lines.Select(line => ToJson(line, axis, 1 + axis + chart.Column))]),
        });
        return Encoding.UTF8.GetBytes(new JsonArray([.. charts]).ToJsonString());
    }

    /// <summary>Evenly spaced ones, few enough to draw.</summary>
    internal static IEnumerable<T> Thin<T>(List<T> points) =>
        points.Where((_, place) => place % (1 + (points.Count / MostPoints)) == 0);

    /// <summary>Those that the model picked, or else its headlines, or else the first.</summary>
    internal static IEnumerable<(int Column, string Title)> ChooseCharts(IReadOnlyList<ColumnPlan> columns)
    {
        Predicate<ColumnPlan>[] tests =
            [each => each.IsCharted, each => each.Headline is not null, each => each.Kind != CellKind.Text];
        var isChosen = Array.Find(tests, test => columns.Any(test.Invoke)) ?? tests[0];
        return columns.Index()
            .Where(each => isChosen(each.Item))
            .Take(MostCharts)
            .Select(each => (each.Index, each.Item.Headline ?? each.Item.Explanation ?? each.Item.Name));
    }

    private static async Task<TablePlan?> FindTable(IRunStore store, RunSummary summary)
    {
        try
        {
            var tables = await store.GetJson<TablePlan[]>(ResultNames.Tables);
            return Array.Find(tables, table => table.HoldsCurves) ?? (summary.Iterations > 1 ? tables[0] : null);
        }
        catch (StoreException missing) when (missing.Trouble == StoreTrouble.Damaged)
        {
            // No worker has read the scenario yet.
            return null;
        }
    }

    /// <summary>A row with a comma in some text has too many cells, and is left out.</summary>
    private static async Task<List<string[]>> ReadRows(IRunStore store, TablePlan table)
    {
        var text = await JsonLinesFile.ReadLines(store, ResultNames.OfTable(table.Name), 0, MostBytesRead);
        var width = 1 + table.ListWritten().Count;
        var runs = new HashSet<string>();
        var lines = Encoding.UTF8.GetString(text.Span).Split('\n').Skip(1);
        var rows = lines.Select(line => line.Split(',')).Where(cells => cells.Length == width);
        return [.. rows.TakeWhile(cells => !table.HoldsCurves || !runs.Add(cells[0]) || runs.Count <= MostLines)];
    }

    private static JsonObject ToJson(IGrouping<string, string[]> line, int axis, int column)
    {
        var points = line.Where(cells => double.IsFinite(Parse(cells[axis])) && double.IsFinite(Parse(cells[column])));
        var pairs = Thin(points.ToList()).Select(cells => new JsonArray(Parse(cells[axis]), Parse(cells[column])));
        return new JsonObject { ["label"] = line.Key, ["points"] = new JsonArray([.. pairs]) };
    }

    private static double Parse(string cell) =>
        double.TryParse(cell, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
}
