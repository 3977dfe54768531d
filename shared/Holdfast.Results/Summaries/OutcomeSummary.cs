using Holdfast.Results.Tables;

namespace Holdfast.Results.Summaries;

/// <summary>The values of a headline outcome in the first batch of iterations.</summary>
internal sealed record Distribution(string Label, double[] Values);

/// <summary>Writes <c>summary.csv</c>: a row for each number in <c>iterations.csv</c>.</summary>
internal static class OutcomeSummary
{
    private const int MostInABatch = 5000;

    public static async Task<List<Distribution>> Write(IRunStore from, IRunStore to, TablePlan table, int iterations)
    {
        var columns = table.ListWritten();
        var described = new Description[columns.Count];
        var lines = await LineReader.AfterHeader(from, ResultNames.OfTable(table.Name));
        List<Distribution>? distributions = null;
        var (grid, ranks) = (new ValueGrid(columns.Count, Math.Min(iterations, MostInABatch)), new Ranks());
        foreach (var size in Batches.SizesOf(iterations, MostInABatch))
        {
            grid.StartBatch(size);
            for (var row = 0; row < size && await lines.Next() is { } line; row++)
            {
                AddRow(line.Span, grid, row);
            }

            for (var column = 0; column < columns.Count; column++)
            {
                described[column].Join(Description.Of(grid[column], ranks));
            }

            distributions ??= DistributionsOf(columns, grid, described);
        }

        await WriteFile(new CsvOutput(to, ResultNames.OutcomeSummary), columns, described);
        return distributions!;
    }

    private static void AddRow(ReadOnlySpan<byte> line, ValueGrid grid, int iteration)
    {
        var cells = new LineCells(line);
        cells.Spelt();
        for (var column = 0; column < grid.Columns; column++)
        {
            grid.Set(column, iteration, cells.Number());
        }
    }

    private static List<Distribution> DistributionsOf(
        IReadOnlyList<ColumnPlan> columns,
        ValueGrid grid,
        Description[] described)
    {
        var distributions = new List<Distribution>();
        for (var column = 0; column < columns.Count; column++)
        {
            if (columns[column].Headline is { } label && described[column].Low < described[column].High)
            {
                distributions.Add(new Distribution(label, Array.FindAll(grid[column].ToArray(), double.IsFinite)));
            }
        }

        return distributions;
    }

    private static async Task WriteFile(CsvOutput file, IReadOnlyList<ColumnPlan> columns, Description[] described)
    {
        await file.Header(["Field Name", "Explanation", .. Description.Headings]);
        for (var column = 0; column < columns.Count; column++)
        {
            if (columns[column].Kind != CellKind.Text)
            {
                file.Spelt(CsvOutput.Spell(columns[column].Name));
                file.Spelt(CsvOutput.Spell(columns[column].Explanation ?? columns[column].Headline ?? ""));
                described[column].WriteTo(file);
                await file.EndRow();
            }
        }

        await file.Flush();
    }
}
