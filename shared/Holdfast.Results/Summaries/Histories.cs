using Holdfast.Results.Tables;

namespace Holdfast.Results.Summaries;

/// <param name="Place">Counted from 0.</param>
/// <param name="Event">Its position in the legend. A focus comes after the last.</param>
/// <param name="Until">The last step of an event that ends.</param>
internal readonly record struct HistoryRow(int Step, int Place, int Event, int Until);

/// <summary>What one pass over a table of histories gives: each place's risks, and one iteration to replay.</summary>
internal sealed class Histories
{
    /// <summary>A longer history is replayed only this far.</summary>
    public const int MostReplayed = 1_000_000;

    private readonly IReadOnlyList<EventPlan> events;
    private readonly byte[][] eventNames;
    private readonly int[] counts;
    private readonly int[] lastCountedIn;
    private readonly Dictionary<int, int> starts = [];
    private List<HistoryRow> current = [];
    private int currentIteration;
    private int currentSize;
    private int largestSize = -1;

    private Histories(LegendPlan legend, int places)
    {
        events = legend.Events;
        var names = events.Select(each => each.Name).Append(legend.Focus).OfType<string>();
        eventNames = [.. names.Select(CsvOutput.Escape)];
        counts = new int[places * events.Count];
        lastCountedIn = new int[counts.Length];
    }

    /// <summary>The first iteration with the most of the legend's first event, or 0 if nothing ever happened.</summary>
    public int Largest { get; private set; }

    public List<HistoryRow> RowsOfLargest { get; private set; } = [];

    public static async Task<Histories> Read(IRunStore store, TablePlan table, int places)
    {
        var histories = new Histories(Version1Tables.LegendOf(table), places);
        var lines = await LineReader.AfterHeader(store, ResultNames.OfTable(table.Name));
        while (await lines.Next() is { } line)
        {
            histories.Add(line.Span);
        }

        histories.EndIteration();
        return histories;
    }

    /// <summary>In how many iterations each event happened there.</summary>
    public ReadOnlySpan<int> RisksOf(int place) => counts.AsSpan(place * events.Count, events.Count);

    /// <summary>In how many iterations the first event happened there before step 1.</summary>
    public int CountStartsAt(int place) => starts.GetValueOrDefault(place);

    /// <returns>-1 for an event that the legend does not have.</returns>
    private int FindEvent(ReadOnlySpan<byte> name)
    {
        var found = eventNames.Length - 1;
        while (found >= 0 && !name.SequenceEqual(eventNames[found]))
        {
            found--;
        }

        return found;
    }

    private void Add(ReadOnlySpan<byte> line)
    {
        var cells = new LineCells(line);
        var iteration = (int)cells.Number();
        var step = (int)cells.Number();
        var place = (int)cells.Number() - 1;
        cells.Raw();
        var what = FindEvent(cells.Raw());
        if (what < 0 || (uint)place >= (uint)(counts.Length / events.Count))
        {
            return;
        }

        if (iteration != currentIteration)
        {
            EndIteration();
            currentIteration = iteration;
        }

        var cell = (place * events.Count) + what;
        if (what < events.Count && lastCountedIn[cell] != iteration)
        {
            counts[cell] = counts[cell] + 1;
            lastCountedIn[cell] = iteration;
            if (what == 0 && step < 1)
            {
                starts[place] = CountStartsAt(place) + 1;
            }
        }

        currentSize += what == 0 ? 1 : 0;
        if (current.Count < MostReplayed)
        {
            var ends = what < events.Count && events[what].Then is not null;
            current.Add(new HistoryRow(step, place, what, ends ? (int)cells.Number() : 0));
        }
    }

    private void EndIteration()
    {
        if (current.Count > 0 && currentSize > largestSize)
        {
            Largest = currentIteration;
            largestSize = currentSize;
            (RowsOfLargest, current) = (current, RowsOfLargest);
        }

        current.Clear();
        currentSize = 0;
    }
}
