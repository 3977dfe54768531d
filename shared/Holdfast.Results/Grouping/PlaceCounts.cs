using Holdfast.Results.Summaries;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Grouping;

/// <summary>
/// Goes through a table of histories, iteration by iteration, and counts the places that each event happened to. Places
/// that have the same value of some labels are a class, and are counted together.
/// </summary>
internal sealed class PlaceCounts(LegendPlan legend, LineReader histories)
{
    private const int MostClasses = 10_000;

    private readonly List<string> events = [.. legend.Events.Select(each => each.Name)];
    private readonly List<int> classOfPlace = [];
    private readonly HashSet<(int Place, int Event)> counted = [];
    private ReadOnlyMemory<byte>? unread;

    /// <summary>Each has its labels by name, and a count for each of <see cref="Fields"/>.</summary>
    public List<(Dictionary<string, string> Labels, double[] Counts)> Classes { get; } = [];

    public List<SummaryField> Fields { get; } = [.. legend.Events.Select(each => FieldOf(legend, each))];

    public static async Task<PlaceCounts> Open(IRunStore store, TablePlan table, List<string> names)
    {
        var rows = await LineReader.AfterHeader(store, ResultNames.OfTable(table.Name));
        var counts = new PlaceCounts(Version1Tables.LegendOf(table), rows);
        var labels = new PlaceLabels(table);
        var classes = new Dictionary<string, int>();
        for (var lines = await LineReader.AfterHeader(store, table.Map!.Places); await lines.Next() is { } line;)
        {
            var all = labels.Read(line.Span);
            var own = names.ToDictionary(name => name, name => all[labels.Names.IndexOf(name)]);
            var key = string.Join('\0', own.Values);
            if (classes.TryAdd(key, classes.Count))
            {
                counts.AddClass(own);
            }

            counts.classOfPlace.Add(classes[key]);
        }

        return counts;
    }

    /// <summary>Iterations must be asked for in order.</summary>
    public async Task Count(int iteration)
    {
        counted.Clear();
        Classes.ForEach(each => Array.Clear(each.Counts));
        unread ??= await histories.Next();
        while (unread is { } line && TryCount(line.Span, iteration))
        {
            unread = await histories.Next();
        }
    }

    private static SummaryField FieldOf(LegendPlan legend, EventPlan happening)
    {
        var column = new ColumnPlan(legend.Places + PlaceLabels.Capitalise(happening.Name))
        {
            Headline = $"{PlaceLabels.Capitalise(legend.Places)} {happening.Name}",
            Explanation = $"Distinct {legend.Places} of the group that were {happening.Name}",
        };
        return new SummaryField(column, Place: 0, CountsBounds: false);
    }

    private void AddClass(Dictionary<string, string> labels) => Classes.Add(Classes.Count < MostClasses
        ? (labels, new double[events.Count])
        : throw new BadSummaryException(
            $"{string.Join(" with ", labels.Keys)} has over {MostClasses:N0} values. Name labels that have fewer."));

    /// <returns>False if the row is of a later iteration.</returns>
    private bool TryCount(ReadOnlySpan<byte> line, int iteration)
    {
        var cells = new LineCells(line);
        if (cells.Number() > iteration)
        {
            return false;
        }

        cells.Raw();
        var place = (int)cells.Number() - 1;
        cells.Raw();
        var what = events.IndexOf(cells.Text());
        if (what >= 0 && (uint)place < (uint)classOfPlace.Count && counted.Add((place, what)))
        {
            Classes[classOfPlace[place]].Counts[what]++;
        }

        return true;
    }
}
