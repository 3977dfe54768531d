using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Holdfast.Rows;

namespace Holdfast.Sdk;

/// <summary>Takes the cells of one row, from left to right. Every column must get one.</summary>
public sealed class RowWriter
{
    private const int NoRow = -1;

    private readonly Table table;
    private readonly ColumnType[] types;
    private RowHeader header;
    private int rowStart = NoRow;
    private int column;

    internal RowWriter(Table table)
    {
        this.table = table;
        types = [.. table.Columns.Select(each => each.Type)];
        column = types.Length;
    }

    internal ByteBuffer Bytes { get; } = new();

    /// <summary>Fills a cell of an integer column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowWriter Integer(long value)
    {
        Expect(ColumnType.Integer);
        if ((ulong)value <= CellTag.LargestSmallInteger)
        {
            Bytes.Append((byte)value);
        }
        else
        {
            AppendLarge(value);
        }

        return this;
    }

    /// <summary>Fills a cell of a real column.</summary>
    public RowWriter Real(double value)
    {
        Expect(ColumnType.Real);
        Bytes.Append(CellTag.Real);

        // Processors disagree on the sign of the NaN that they produce.
        Bytes.Append(double.IsNaN(value) ? double.NaN : value);
        return this;
    }

    /// <summary>
    /// Fills cells of integer and real columns, far faster than one by one. NaN leaves a cell empty, and an integer
    /// column drops any fraction.
    /// </summary>
    public RowWriter Numbers(ReadOnlySpan<double> values)
    {
        var start = Bytes.Length;
        var length = 0;
        var place = 0;
        var room = Bytes.Extend(NumberCells.RoomFor(values.Length));
        while (place < values.Length)
        {
            // A stretch of integer columns, and then the one column that ends it.
            var kinds = MemoryMarshal.Cast<ColumnType, int>(types.AsSpan(column));
            var integers = kinds.IndexOfAnyExcept((int)ColumnType.Integer) is >= 0 and var end ? end : kinds.Length;
            var counts = values.Slice(place, Math.Min(integers, values.Length - place));
            length += NumberCells.WriteCounts(counts, room[length..]);
            place = place + counts.Length;
            column = column + counts.Length;
            if (place < values.Length)
            {
                Expect(ColumnType.Real);
                length += NumberCells.WriteReal(values[place++], room[length..]);
            }
        }

        Bytes.CutTo(start + length);
        return this;
    }

    /// <summary>Fills a cell of a text column.</summary>
    public RowWriter Text(ReadOnlySpan<char> value)
    {
        Expect(ColumnType.Text);
        var length = Encoding.UTF8.GetByteCount(value);
        Bytes.Append(CellTag.Text);
        Bytes.Append(length);
        Encoding.UTF8.GetBytes(value, Bytes.Extend(length));
        return this;
    }

    /// <summary>Leaves a cell of any column empty.</summary>
    public RowWriter Empty()
    {
        Expect(column < types.Length ? types[column] : default);
        Bytes.Append(CellTag.Empty);
        return this;
    }

    internal RowWriter Start(long step, int entity, int microstep = 0)
    {
        End();
        header = new RowHeader(step, microstep, entity, 0);
        rowStart = Bytes.Length;
        column = 0;
        Bytes.Extend(RowHeader.Size);
        return this;
    }

    internal void End()
    {
        if (rowStart == NoRow)
        {
            return;
        }

        if (column < types.Length)
        {
            throw new InvalidOperationException(
                $"A row of '{table.Name}' has no cell for '{table.Columns[column].Name}'.");
        }

        var length = Bytes.Length - rowStart - RowHeader.Size;
        MemoryMarshal.Write(Bytes.Span[rowStart..], header with { Length = length });
        rowStart = NoRow;
    }

    /// <summary>Drops the row that is being written, if there is one.</summary>
    internal void Abandon()
    {
        Bytes.CutTo(rowStart == NoRow ? Bytes.Length : rowStart);
        rowStart = NoRow;
        column = types.Length;
    }

    /// <summary>Drops every row, finished or not.</summary>
    internal void Clear()
    {
        Bytes.Clear();
        rowStart = NoRow;
        column = types.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Expect(ColumnType type)
    {
        if ((uint)column >= (uint)types.Length || types[column] != type)
        {
            RefuseCell(type);
        }

        column++;
    }

    private void RefuseCell(ColumnType type) => throw new InvalidOperationException(
        column < types.Length
            ? $"Column '{table.Columns[column].Name}' of '{table.Name}' holds {types[column]}, not {type}."
            : $"A row of '{table.Name}' has more cells than the table has columns.");

    private void AppendLarge(long value)
    {
        if (value == (int)value)
        {
            Bytes.Append(CellTag.Integer32);
            Bytes.Append((int)value);
        }
        else
        {
            Bytes.Append(CellTag.Integer64);
            Bytes.Append(value);
        }
    }
}
