using Holdfast.Results.Summaries;
using Holdfast.Results.Tables;
using Parquet;
using Parquet.Schema;

namespace Holdfast.Results.Exports;

/// <summary>Copies a result table to Parquet, with the types that its model declared and with text unguarded.</summary>
public static class ParquetExport
{
    /// <summary>It bounds the memory used, however long or wide the table is.</summary>
    private const int MostCellsInAGroup = 4_000_000;

    /// <summary>Every table and summary that a run may have, with all its columns.</summary>
    public static IEnumerable<(string File, IReadOnlyList<ColumnPlan> Columns)> ListFiles(TablePlan[] tables)
    {
        ColumnPlan field = new("Field Name", CellKind.Text);
        var reals = ColumnStatistics.Headings.SkipLast(1);
        ColumnPlan[] figures = [.. reals.Select(name => new ColumnPlan(name, CellKind.Real)), new("Count")];
        ColumnPlan censored = new(OutcomeSummary.Censored, CellKind.Real);
        yield return (ResultNames.OutcomeSummary, [field, new("Explanation", CellKind.Text), .. figures, censored]);
        if (Array.Find(tables, table => table.Map is not null) is { } histories)
        {
            yield return (ResultNames.Risks, RiskTable.ColumnsOf(histories));
        }

        foreach (var table in tables)
        {
            yield return (ResultNames.OfTable(table.Name), [new("Run"), .. table.ListWritten()]);
            if (table.HoldsCurves)
            {
                var name = ResultNames.OfCurveSummary(table.Name);
                yield return (name, [field, table.Columns[0], .. figures, new("Running")]);
            }
        }
    }

    public static async Task Write(IRunStore store, string file, IReadOnlyList<ColumnPlan> columns, Stream target)
    {
        var buffers = columns.Select(column => new ColumnBuffer(column)).ToArray();
        var schema = new ParquetSchema(buffers.Select(buffer => buffer.Field));
        await using var writer = await ParquetWriter.CreateAsync(schema, target);
        var lines = await LineReader.AfterHeader(store, file);
        for (var line = await lines.Next(); line is not null;)
        {
            for (var cells = 0; cells < MostCellsInAGroup && line is not null; cells += buffers.Length)
            {
                AddRow(line.Value.Span, buffers);
                line = await lines.Next();
            }

            using var group = writer.CreateRowGroup();
            foreach (var buffer in buffers)
            {
                await buffer.MoveTo(group);
            }
        }
    }

    private static void AddRow(ReadOnlySpan<byte> line, ColumnBuffer[] buffers)
    {
        var cells = new LineCells(line);
        foreach (var buffer in buffers)
        {
            buffer.Add(ref cells);
        }
    }
}
