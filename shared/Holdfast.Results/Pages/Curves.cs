using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Holdfast.Results.Pages;

/// <summary>
/// Charts of a run's results, from the start of its files: each metric step by step for the first iterations, or if no
/// table goes by steps, iteration by iteration.
/// </summary>
public static class Curves
{
    private const int MostBytesRead = 4 << 20;
    private const int MostCharts = 8;
    private const int MostLines = 10;
    private const int MostPoints = 1000;
    private const string Iterations = "iterations.csv";

    private static readonly string[] StepColumns = ["Day", "step"];

    /// <summary>It has a row for each farm of each day, which is no curve.</summary>
    private static readonly string[] PassedOver = [Iterations, "states.csv"];

    /// <returns>A JSON array of charts, each with a <c>title</c>, an <c>axis</c> and <c>lines</c>.</returns>
    public static async Task<ReadOnlyMemory<byte>> Read(IRunStore store, RunSummary summary)
    {
        var (rows, axis) = await FindTable(store, summary);
        var text = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(text))
        {
            json.WriteStartArray();
            var header = rows.Count > 1 ? rows[0] : [];
            var labels = summary.Metrics.ToDictionary(metric => metric.Name, metric => metric.Label);
            var columns = Enumerable.Range(0, header.Length).Skip(axis + 1).ToList();
            var headlines = columns.FindAll(column => labels.ContainsKey(header[column]));
            var chosen = headlines.Count > 0 && columns.Count > MostCharts ? headlines : columns;
            foreach (var column in chosen.Take(MostCharts))
            {
                json.WriteStartObject();
                json.WriteString("title", labels.GetValueOrDefault(header[column], header[column]));
                json.WriteString("axis", axis == 0 ? "Iteration" : header[axis]);
                WriteLines(json, rows, axis, column);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        return text.WrittenMemory;
    }

    /// <returns>Its header and rows, and the column that goes along the bottom.</returns>
    private static async Task<(List<string[]> Rows, int Axis)> FindTable(IRunStore store, RunSummary summary)
    {
        // A folder may also hold the user's own files, or another model's.
        var items = (await store.List()).Keys.ToList();
        var tables = items.Contains(ResultNames.Tables)
            ? items.Intersect(await ListPlannedTables(store))
            : items.Where(name => name.EndsWith(".csv", StringComparison.Ordinal));
        foreach (var name in tables.Except(PassedOver).Order(StringComparer.Ordinal))
        {
            var start = Encoding.UTF8.GetString(await store.Read(name, 0, 32)).Split(',');
            if (start is ["Run", var second, ..] && StepColumns.Contains(second))
            {
                return (await ReadRows(store, name), 1);
            }
        }

        return (summary.Iterations > 1 ? await ReadRows(store, Iterations) : [], 0);
    }

    private static async Task<IEnumerable<string>> ListPlannedTables(IRunStore store)
    {
        try
        {
            var planned = await store.GetJson<TablePlan[]>(ResultNames.Tables);
            return planned.Select(table => ResultNames.OfTable(table.Name));
        }
        catch (StoreException gone) when (gone.Trouble == StoreTrouble.Damaged)
        {
            // The run has just ended, and is being tidied.
            return [];
        }
    }

    /// <summary>A row with a comma in some text has too many cells, and is left out.</summary>
    private static async Task<List<string[]>> ReadRows(IRunStore store, string name)
    {
        var lines = Encoding.UTF8.GetString((await Journal.ReadLines(store, name, 0, MostBytesRead)).Span).Split('\n');
        var (header, runs) = (lines[0].Split(','), new HashSet<string>());
        var rows = lines.Skip(1).Select(line => line.Split(',')).Where(cells => cells.Length == header.Length);
        var first = rows.TakeWhile(cells => name == Iterations || !runs.Add(cells[0]) || runs.Count <= MostLines);
        return [header, .. first];
    }

    private static void WriteLines(Utf8JsonWriter json, List<string[]> rows, int axis, int column)
    {
        json.WriteStartArray("lines");
        foreach (var line in rows.Skip(1).GroupBy(cells => axis == 0 ? "Value" : $"Iteration {cells[0]}"))
        {
            var points = line.Select(cells => (X: Parse(cells[axis]), Y: Parse(cells[column])))
                .Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y))
                .ToList();
            json.WriteStartObject();
            json.WriteString("label", line.Key);
            json.WriteStartArray("points");
            for (var place = 0; place < points.Count; place += 1 + (points.Count / MostPoints))
            {
                json.WriteStartArray();
                json.WriteNumberValue(points[place].X);
                json.WriteNumberValue(points[place].Y);
                json.WriteEndArray();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static double Parse(string cell) =>
        double.TryParse(cell, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
}
