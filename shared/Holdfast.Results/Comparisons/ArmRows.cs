using Holdfast.Results.Tables;

namespace Holdfast.Results.Comparisons;

/// <summary>Walks an arm's <c>iterations.csv</c>, holding one row.</summary>
/// <param name="outcomeOfColumn">For each column after <c>Run</c>, its place among the outcomes, or -1.</param>
internal sealed class ArmRows(LineReader lines, int[] outcomeOfColumn, int outcomes)
{
    /// <summary>The row's iteration, which rises. Infinite after the last.</summary>
    public double Run { get; private set; }

    /// <summary>By outcome. NaN for an empty cell, and for a column that this arm lacks.</summary>
    public double[] Values { get; } = [.. Enumerable.Repeat(double.NaN, outcomes)];

    /// <summary>Arms may differ in their columns, so they are matched by name.</summary>
    public static async Task<ArmRows> Open(IRunStore store, TablePlan table, List<string> outcomes)
    {
        var lines = await LineReader.AfterHeader(store, ResultNames.OfTable(table.Name));
        var places = table.ListWritten().Select(column => outcomes.IndexOf(column.Name));
        var rows = new ArmRows(lines, [.. places], outcomes.Count);
        await rows.Advance();
        return rows;
    }

    public async ValueTask Advance() =>
        Run = await lines.Next() is { } line ? Read(line.Span) : double.PositiveInfinity;

    private double Read(ReadOnlySpan<byte> line)
    {
        var cells = new LineCells(line);
        var run = cells.Number();
        foreach (var outcome in outcomeOfColumn)
        {
            var value = cells.Number();
            if (outcome >= 0)
            {
                Values[outcome] = value;
            }
        }

        return double.IsNaN(run) ? throw new InvalidDataException("A row of iterations.csv has no Run.") : run;
    }
}
