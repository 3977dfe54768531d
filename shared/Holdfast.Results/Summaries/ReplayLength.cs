using Holdfast.Results.Tables;

namespace Holdfast.Results.Summaries;

/// <summary>Finds the step at which a replay ends. States still change after the last event of a history.</summary>
internal static class ReplayLength
{
    /// <param name="step">The histories' first column. An outcome of this name is the last step simulated.</param>
    /// <param name="outcomes">The table with a row for each iteration.</param>
    public static async Task<int> FindLastStep(IRunStore store, string step, TablePlan outcomes, Histories histories)
    {
        var rows = histories.RowsOfLargest;
        var lastEvent = rows.Count == 0 ? 1 : Math.Max(1, rows[^1].Step);
        var columns = outcomes.ListWritten();
        var column = columns.Select(each => each.Name).ToList().IndexOf(step);

        // Steps beyond a history that was cut short would seem quiet.
        if (column < 0 || rows.Count is 0 or Histories.MostReplayed)
        {
            return lastEvent;
        }

        var row = new OutcomeValues(columns);
        var lines = await LineReader.AfterHeader(store, ResultNames.OfTable(outcomes.Name));
        while (await lines.Next() is { } line)
        {
            if (new LineCells(line.Span).Number() == histories.Largest)
            {
                row.Read(line.Span);
                return row.Cell(column) > lastEvent ? (int)row.Cell(column) : lastEvent;
            }
        }

        return lastEvent;
    }
}
