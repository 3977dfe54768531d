using System.Buffers.Text;
using System.Runtime.InteropServices;
using Holdfast.Results.Tables;
using Holdfast.Rows;

namespace Holdfast.Results.Parts;

/// <summary>Reads rows that are CSV already, as those of a run in rounds are, as if they were in parts.</summary>
internal sealed class CsvGroups(IRunStore store, TablePlan table)
{
    private const int BlockBytes = 1 << 16;

    private readonly string file = ResultNames.OfTable(table.Name);
    private readonly int columns = table.Chosen?.Count ?? table.Columns.Count;
    private readonly ArrayBufferWriter<byte> row = new();
    private BlockEncoder? encoder;

    /// <param name="start">Where a row begins, or 0 for the one after the headings.</param>
    public async IAsyncEnumerable<(GroupEntry Entry, long Start, long End)> List(long start, long end)
    {
        var lines = new LineReader(store, file, start, end, BlockBytes);
        if (start == 0)
        {
            await lines.Next();
        }

        var steps = new List<StepRun>();
        var iteration = 0;
        var rows = 0;
        start = lines.Position;
        for (var at = start; await lines.Next() is { } line; at = lines.Position)
        {
            var (run, step) = PlaceOf(line.Span);
            if (rows > 0 && (run != iteration || rows == GroupEntry.MostRows || at - start >= GroupEntry.MostBytes))
            {
                yield return (new GroupEntry(iteration, rows, [.. steps]), start, at);
                start = at;
                rows = 0;
                steps.Clear();
            }

            iteration = run;
            rows++;
            if (table.HoldsCurves)
            {
                StepRun.Extend(steps, step);
            }
        }

        if (rows > 0)
        {
            yield return (new GroupEntry(iteration, rows, [.. steps]), start, lines.Position);
        }
    }

    /// <param name="position">The table's in the plan.</param>
    public async Task<RowGroup> Encode(int position, GroupEntry entry, long start, long end)
    {
        encoder ??= new BlockEncoder(columns);
        encoder.Start(entry.Iteration);
        for (var lines = new LineReader(store, file, start, end, BlockBytes); await lines.Next() is { } line;)
        {
            encoder.Add(Parse(line.Span));
        }

        var (bytes, ends) = encoder.Finish();
        return new RowGroup(position, entry, encoder.TextBytes, bytes, ends, Hashes: []);
    }

    private static (int Run, double Step) PlaceOf(ReadOnlySpan<byte> line)
    {
        var cells = new LineCells(line);
        return ((int)cells.Number(), cells.Number());
    }

    /// <summary>Only a cell that would be written the same again is taken for a number.</summary>
    private ReadOnlySpan<byte> Parse(ReadOnlySpan<byte> line)
    {
        var cells = new LineCells(line);
        cells.Raw();
        var room = row.GetSpan(line.Length + (columns * (1 + sizeof(int))));
        var length = 0;
        for (var column = 0; column < columns; column++)
        {
            var cell = cells.Raw();
            if (cell is [>= (byte)'0' and <= (byte)'9'])
            {
                room[length++] = (byte)(cell[0] - '0');
                continue;
            }

            var number = 0;
            var isNumber = cell is [> (byte)'0' and <= (byte)'9', ..]
                && Utf8Parser.TryParse(cell, out number, out var used)
                && used == cell.Length;
            room[length] = isNumber ? CellTag.Integer32 : BlockEncoder.RawTag;
            MemoryMarshal.Write(room[(length + 1)..], isNumber ? number : cell.Length);
            length += 1 + sizeof(int);
            if (!isNumber)
            {
                cell.CopyTo(room[length..]);
                length += cell.Length;
            }
        }

        return room[..length];
    }
}
