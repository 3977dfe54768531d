using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Holdfast.Results.Parts;

/// <summary>Is told of each cell that differs from the one above it. Before a group's first row, all are 0.</summary>
internal interface ICellSink
{
    void Integer(int column, long value);

    void Real(int column, double value);

    /// <param name="text">As the file has it. An empty cell has none.</param>
    void Raw(int column, ReadOnlySpan<byte> text);
}

/// <summary>Reads back what <see cref="BlockEncoder"/> wrote of one block, row by row.</summary>
/// <param name="firstColumn">What the sink calls the block's first column.</param>
internal sealed class BlockDecoder(int firstColumn, int columns)
{
    private readonly long[] integers = new long[columns];
    private ArraySegment<byte> group;
    private int position;

    public void Start(ArraySegment<byte> bytes)
    {
        group = bytes;
        position = 0;
        Array.Clear(integers);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadRow<TSink>(ref TSink sink)
        where TSink : struct, ICellSink
    {
        ReadOnlySpan<byte> bytes = group;
        var at = position;
        var last = integers;
        var offset = firstColumn;
        for (var first = 0; first < last.Length; first += ColumnBlocks.CellsInAMask)
        {
            var mask = MemoryMarshal.Read<uint>(bytes[at..]);
            for (at += sizeof(uint); mask != 0; mask &= mask - 1)
            {
                var column = first + BitOperations.TrailingZeroCount(mask);
                var code = ReadNumber(bytes, ref at);
                if (code >= CellCode.Difference)
                {
                    var zigzag = code - CellCode.Difference;
                    sink.Integer(offset + column, last[column] += (long)(zigzag >> 1) ^ -(long)(zigzag & 1));
                }
                else if (code == CellCode.Real)
                {
                    sink.Real(offset + column, MemoryMarshal.Read<double>(bytes[at..]));
                    at += sizeof(double);
                }
                else
                {
                    var length = code == CellCode.Empty ? 0 : (int)ReadNumber(bytes, ref at);
                    sink.Raw(offset + column, bytes.Slice(at, length));
                    at += length;
                }
            }
        }

        position = at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong ReadNumber(ReadOnlySpan<byte> bytes, ref int at)
    {
        ulong value = bytes[at++];
        if (value < 0x80)
        {
            return value;
        }

        value &= 0x7F;
        for (var shift = 7; ; shift += 7)
        {
            var next = bytes[at++];
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }
    }
}
