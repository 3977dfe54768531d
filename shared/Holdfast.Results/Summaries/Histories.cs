using Holdfast.Results.Tables;

namespace Holdfast.Results.Summaries;

/// <summary>The first four are the risks, in the order of their columns.</summary>
internal enum Happening
{
    Infected,
    Detected,
    Destroyed,
    Vaccinated,
    Focus,
}

/// <param name="Place">Counted from 0.</param>
/// <param name="Until">The last day of an infection.</param>
internal readonly record struct HistoryRow(int Day, int Place, Happening What, int Until);

/// <summary>What one pass over <c>histories.csv</c> tells: each place's risks, and one iteration to replay.</summary>
internal sealed class Histories
{
    public const int RiskCount = 4;

    /// <summary>A longer history is replayed only this far.</summary>
    public const int MostReplayed = 1_000_000;

    private readonly int[] counts;
    private readonly int[] lastCountedIn;
    private readonly Dictionary<int, int> starts = [];
    private List<HistoryRow> current = [];
    private int currentIteration;
    private int currentInfections;
    private int mostInfections = -1;

    private Histories(int places)
    {
        counts = new int[places * RiskCount];
        lastCountedIn = new int[places * RiskCount];
    }

    public static IReadOnlyList<string> RiskNames { get; } = ["Infected", "Detected", "Destroyed", "Vaccinated"];

    /// <summary>The first of the iterations with the most infections, or 0 if nothing ever happened.</summary>
    public int Largest { get; private set; }

    public List<HistoryRow> RowsOfLargest { get; private set; } = [];

    public static async Task<Histories> Read(IRunStore store, TablePlan table, int places)
    {
        var histories = new Histories(places);
        var lines = await LineReader.AfterHeader(store, ResultNames.OfTable(table.Name));
        while (await lines.Next() is { } line)
        {
            histories.Add(line.Span);
        }

        histories.EndIteration();
        return histories;
    }

    /// <summary>In how many iterations each of the risks came about there.</summary>
    public ReadOnlySpan<int> RisksOf(int place) => counts.AsSpan(place * RiskCount, RiskCount);

    /// <summary>In how many iterations it was infected before day 1.</summary>
    public int CountStartsAt(int place) => starts.GetValueOrDefault(place);

    private static Happening? Parse(ReadOnlySpan<byte> word) =>
        word.SequenceEqual("infected"u8) ? Happening.Infected
        : word.SequenceEqual("detected"u8) ? Happening.Detected
        : word.SequenceEqual("destroyed"u8) ? Happening.Destroyed
        : word.SequenceEqual("vaccinated"u8) ? Happening.Vaccinated
        : word.SequenceEqual("focus"u8) ? Happening.Focus
        : null;

    private void Add(ReadOnlySpan<byte> line)
    {
        var cells = new LineCells(line);
        var iteration = (int)cells.Number();
        var day = (int)cells.Number();
        var place = (int)cells.Number() - 1;
        cells.Spelt();
        if (Parse(cells.Spelt()) is not { } what || (uint)place >= (uint)(counts.Length / RiskCount))
        {
            return;
        }

        if (iteration != currentIteration)
        {
            EndIteration();
            currentIteration = iteration;
        }

        var cell = (place * RiskCount) + (int)what;
        if (what != Happening.Focus && lastCountedIn[cell] != iteration)
        {
            counts[cell] = counts[cell] + 1;
            lastCountedIn[cell] = iteration;
            if (what == Happening.Infected && day < 1)
            {
                starts[place] = CountStartsAt(place) + 1;
            }
        }

        currentInfections += what == Happening.Infected ? 1 : 0;
        if (current.Count < MostReplayed)
        {
            current.Add(new HistoryRow(day, place, what, what == Happening.Infected ? (int)cells.Number() : 0));
        }
    }

    private void EndIteration()
    {
        if (current.Count > 0 && currentInfections > mostInfections)
        {
            Largest = currentIteration;
            mostInfections = currentInfections;
            (RowsOfLargest, current) = (current, RowsOfLargest);
        }

        current.Clear();
        currentInfections = 0;
    }
}
