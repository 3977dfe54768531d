using Holdfast.Results.Studies;
using Holdfast.Results.Summaries;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Grouping;

/// <summary>The iterations of one run, arm or study, with the labels that they can be grouped by.</summary>
public sealed class IterationSource
{
    private readonly IRunStore store;
    private readonly TablePlan table;
    private readonly TablePlan? histories;
    private readonly IReadOnlyDictionary<string, string> labels;

    /// <summary>For a study, its points in order.</summary>
    private readonly List<StudyPoint> points;

    private IterationSource(
        IRunStore store,
        TablePlan[] tables,
        IReadOnlyDictionary<string, string> labels,
        List<StudyPoint> points)
    {
        this.store = store;
        table = tables[0];
        histories = Array.Find(tables, each => each.Map is not null);
        this.labels = labels;
        this.points = points;
        Fields = SummaryField.ListFor(table.ListWritten())[(points.Count > 0 ? 2 : 0)..];
    }

    /// <summary>All that a group or a condition may name.</summary>
    public IEnumerable<string> Names => OwnNames.Concat(NamesOfPlaces);

    /// <summary>The names of what labels a place on the map, and not an iteration.</summary>
    internal IEnumerable<string> NamesOfPlaces =>
        histories is null ? [] : new PlaceLabels(histories).Names.Except(OwnNames);

    internal List<SummaryField> Fields { get; }

    private IEnumerable<string> OwnNames => labels.Keys.Concat(Keys).Concat(Columns);

    private List<string> Keys => [.. points.Take(1).SelectMany(point => point.Values).Select(each => each.Key)];

    private List<string> Columns => ["Run", .. table.ListWritten().Select(column => column.Name)];

    /// <param name="labels">Those that all its iterations share, such as an arm's name.</param>
    public static async Task<IterationSource> Open(IRunStore store, IReadOnlyDictionary<string, string> labels)
    {
        var tables = await store.GetJson<TablePlan[]>(ResultNames.Tables);
        var points = tables[0].Name == StudyPlan.Table ? await StudyPoint.ReadAll(store).ToListAsync() : [];
        return new IterationSource(store, tables, labels, points);
    }

    internal Task<PlaceCounts> CountPlacesBy(List<string> names) => PlaceCounts.Open(store, histories!, names);

    /// <param name="names">Those that will be asked for.</param>
    /// <returns>For each iteration, its cell under each name, and its values. Both last until the next.</returns>
    internal async IAsyncEnumerable<(Func<string, string> CellOf, OutcomeValues Values)> Read(List<string> names)
    {
        var columns = Columns;
        var places = names.ToDictionary(name => name, columns.IndexOf);
        var keys = Keys;
        var values = new OutcomeValues(table.ListWritten());
        var lines = await LineReader.AfterHeader(store, ResultNames.OfTable(table.Name));
        while (await lines.Next() is { } line)
        {
            values.Read(line.Span);
            var cells = StudyPoint.ReadCells(line.Span, places.Values.DefaultIfEmpty().Max() + 1);
            string CellOf(string name) => labels.GetValueOrDefault(name)
                ?? (keys.IndexOf(name) is >= 0 and var key ? points[(int)values.Cell(0) - 1].Values[key].Value
                    : name == "Run" && points.Count > 0 ? $"{values.Cell(1)}"
                    : cells.ElementAtOrDefault(places[name]) ?? "");
            yield return (CellOf, values);
        }
    }
}
