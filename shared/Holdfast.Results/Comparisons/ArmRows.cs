using Holdfast.Results.Tables;

namespace Holdfast.Results.Comparisons;

/// <summary>An outcome of one arm in one iteration.</summary>
/// <param name="Value">NaN if it has none.</param>
/// <param name="IsCensored">Whether the value is only a lower bound.</param>
internal readonly record struct Observation(double Value, bool IsCensored)
{
    public static Observation Missing { get; } = new(double.NaN, IsCensored: false);

    /// <summary>Whether its arm had been dropped by then, so that the iteration still counts for the others.</summary>
    public bool IsAfterDrop { get; init; }
}

/// <summary>Walks an arm's <c>iterations.csv</c>, holding one row.</summary>
/// <param name="columnOfOutcome">For each outcome, its place after <c>Run</c>, or -1.</param>
internal sealed class ArmRows(LineReader lines, OutcomeValues values, int[] columnOfOutcome, bool isDropped)
{
    /// <summary>The row's iteration, which rises. Infinite after the last.</summary>
    public double Run { get; private set; }

    /// <summary>For an iteration that it has no row of.</summary>
    public Observation Absent => Observation.Missing with { IsAfterDrop = isDropped && double.IsInfinity(Run) };

    public Observation this[int outcome] => columnOfOutcome[outcome] is >= 0 and var column
        ? new(values.AtLeast(column), values.IsCensored(column))
        : Observation.Missing;

    /// <summary>Arms may differ in their columns, so they are matched by name.</summary>
    public static async Task<ArmRows> Open(ComparedArm arm, TablePlan table, IEnumerable<string> outcomes)
    {
        var lines = await LineReader.AfterHeader(arm.Store, ResultNames.OfTable(table.Name));
        var names = table.ListWritten().Select(column => column.Name).ToList();
        var places = outcomes.Select(outcome => names.IndexOf(outcome));
        var rows = new ArmRows(lines, new OutcomeValues(table.ListWritten()), [.. places], arm.IsDropped);
        await rows.Advance();
        return rows;
    }

    public async ValueTask Advance()
    {
        if (await lines.Next() is not { } line)
        {
            Run = double.PositiveInfinity;
            return;
        }

        values.Read(line.Span);
        Run = double.IsNaN(values.Run)
            ? throw new InvalidDataException("A row of iterations.csv has no Run.")
            : values.Run;
    }
}
