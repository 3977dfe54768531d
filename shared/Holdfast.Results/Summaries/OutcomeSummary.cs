using Holdfast.Results.Tables;

namespace Holdfast.Results.Summaries;

/// <summary>The values of a headline outcome in the first batch of iterations.</summary>
/// <param name="Values">Distinct and rising.</param>
internal sealed record Distribution(string Label, double[] Values, int[] Counts);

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
        foreach (var size in Batches.SizesOf(iterations, MostInABatch))
        {
            var sets = Array.ConvertAll(described, _ => new Multiset());
            for (var row = 0; row < size && await lines.Next() is { } line; row++)
            {
                AddRow(line.Span, sets);
            }

            for (var column = 0; column < sets.Length; column++)
            {
                described[column].Join(sets[column].Describe());
            }

            distributions ??= DistributionsOf(columns, sets);
        }

        await WriteFile(new CsvOutput(to, ResultNames.OutcomeSummary), columns, described);
        return distributions!;
    }

    private static void AddRow(ReadOnlySpan<byte> line, Multiset[] sets)
    {
        var cells = new LineCells(line);
        cells.Spelt();
        foreach (var set in sets)
        {
            set.Add(cells.Number());
        }
    }

    private static List<Distribution> DistributionsOf(IReadOnlyList<ColumnPlan> columns, Multiset[] sets) =>
    [
        .. columns.Zip(sets)
            .Where(each => each.First.Headline is not null && each.Second.Values.Length > 1)
            .Select(each => new Distribution(each.First.Headline!, [.. each.Second.Values], [.. each.Second.Counts])),
    ];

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
