using System.Runtime.InteropServices;
using Holdfast.Results.Staging;
using Holdfast.Rows;

namespace Holdfast.Results.Merging;

/// <summary>Hashes a row for the digest, and picks the cells of it that go into the result file.</summary>
/// <param name="chosen">The columns that the scenario asks for, or null for all.</param>
/// <param name="width">Null except for the table of outcomes, which alone has columns outside the digest.</param>
internal sealed class RowFinisher(IReadOnlyList<int>? chosen, RowWidth? width)
{
    private readonly ArrayBufferWriter<byte> scratch = new();

    /// <summary>A row's hash for the digest. Columns that are outside the digest are cut off first.</summary>
    public UInt128 Hash(ReadOnlySpan<byte> row, int iteration)
    {
        if (width is null)
        {
            return XxHash128.HashToUInt128(row, iteration);
        }

        var cells = First(width.InDigest, row[RowHeader.Size..]);
        scratch.ResetWrittenCount();
        scratch.Write(MemoryMarshal.AsBytes<RowHeader>([Segment.ReadRowHeader(row) with { Length = cells.Length }]));
        scratch.Write(cells);
        return XxHash128.HashToUInt128(scratch.WrittenSpan, iteration);
    }

    /// <returns>The cells, which are valid until the next call.</returns>
    public ReadOnlySpan<byte> WrittenCellsOf(ReadOnlySpan<byte> row)
    {
        var all = width is null ? row[RowHeader.Size..] : First(width.Planned, row[RowHeader.Size..]);
        if (chosen is null)
        {
            return all;
        }

        scratch.ResetWrittenCount();
        var cells = new CellReader(all);
        for (int column = 0, next = 0; next < chosen.Count; column++)
        {
            var cell = cells.Whole();
            if (chosen[next] == column)
            {
                scratch.Write(cell);
                next++;
            }
        }

        return scratch.WrittenSpan;
    }

    private static ReadOnlySpan<byte> First(int count, ReadOnlySpan<byte> row)
    {
        var cells = new CellReader(row);
        for (var taken = 0; taken < count && cells.HasMore; taken++)
        {
            cells.Whole();
        }

        return row[..^cells.Unread.Length];
    }
}
