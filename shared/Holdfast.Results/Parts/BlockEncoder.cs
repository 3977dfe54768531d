using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Holdfast.Results.Merging;
using Holdfast.Rows;

namespace Holdfast.Results.Parts;

/// <summary>
/// Encodes rows by how each differs from the one before, block by block. Most cells stay as they were, and most others
/// are running totals, so this compresses to half of what the same rows do as CSV.
/// </summary>
internal sealed class BlockEncoder
{
    /// <summary>In a row that was read from CSV: like <see cref="CellTag.Text"/>, but written already.</summary>
    public const byte RawTag = CellTag.Text + 1;

    private const int RoomForANumber = 32;
    private const int RoomForAMask = sizeof(uint) + (ColumnBlocks.CellsInAMask * 10);

    private readonly ColumnBlocks blocks;
    private readonly Output[] outputs;
    private readonly long[] integers;
    private readonly int[] textLengths;
    private byte[] previous = [];
    private long lineLength;

    public BlockEncoder(int columns)
    {
        blocks = new ColumnBlocks(columns);
        outputs = [.. Enumerable.Range(0, blocks.Count).Select(_ => new Output())];
        integers = new long[columns];
        textLengths = new int[columns];
    }

    /// <summary>What the rows since the start take in the file.</summary>
    public long TextBytes { get; private set; }

    /// <summary>Begins a group, whose first row is compared with a row of zeros.</summary>
    public void Start(int iteration)
    {
        Array.ForEach(outputs, output => output.Length = 0);
        Array.Clear(integers);
        Array.Fill(textLengths, 1);
        MakeRoomForRow(blocks.Columns);
        Array.Clear(previous, 0, blocks.Columns);
        lineLength = CountDigits(iteration) + (2L * blocks.Columns) + 1;
        TextBytes = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte> row)
    {
        var columns = blocks.Columns;
        var width = blocks.Width;
        ReadOnlySpan<byte> before = previous;
        var at = 0;
        var beforeAt = 0;
        for (var first = 0; first < columns; first += ColumnBlocks.CellsInAMask)
        {
            var output = outputs[first / width];
            var maskAt = output.Reserve(RoomForAMask);
            output.Length += sizeof(uint);
            var mask = 0u;
            var count = Math.Min(ColumnBlocks.CellsInAMask, columns - first);
            for (var cell = 0; cell < count;)
            {
                var same = Math.Min(CountSameSmallCells(row[at..], before[beforeAt..]), count - cell);
                cell = cell + same;
                at = at + same;
                beforeAt = beforeAt + same;
                if (cell == count || same == Vector128<byte>.Count)
                {
                    continue;
                }

                var size = SizeOf(row, at);
                var sizeBefore = SizeOf(before, beforeAt);
                if (size != sizeBefore || !AreSame(row.Slice(at, size), before.Slice(beforeAt, size)))
                {
                    mask |= 1u << cell;
                    Write(first + cell, row.Slice(at, size), output);
                }

                cell = cell + 1;
                at = at + size;
                beforeAt = beforeAt + sizeBefore;
            }

            MemoryMarshal.Write(output.Bytes.AsSpan(maskAt), in mask);
        }

        MakeRoomForRow(row.Length);
        row.CopyTo(previous);
        TextBytes += lineLength;
    }

    /// <returns>The blocks one after another, and where each ends.</returns>
    public (byte[] Bytes, int[] Ends) Finish()
    {
        var bytes = GC.AllocateUninitializedArray<byte>(outputs.Sum(output => output.Length));
        var ends = new int[outputs.Length];
        var end = 0;
        for (var block = 0; block < outputs.Length; block++)
        {
            outputs[block].Bytes.AsSpan(0, outputs[block].Length).CopyTo(bytes.AsSpan(end));
            ends[block] = end += outputs[block].Length;
        }

        return (bytes, ends);
    }

    /// <summary>Cells of one byte come in long runs, and are compared sixteen at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountSameSmallCells(ReadOnlySpan<byte> row, ReadOnlySpan<byte> before)
    {
        if (row.Length < Vector128<byte>.Count)
        {
            return 0;
        }

        var tags = Vector128.Create(row);
        var isSame = Vector128.Equals(tags, Vector128.Create(before))
            & Vector128.LessThanOrEqual(tags, Vector128.Create(CellTag.Empty));
        return BitOperations.TrailingZeroCount(~isSame.ExtractMostSignificantBits());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SizeOf(ReadOnlySpan<byte> row, int at) => row[at] switch
    {
        <= CellTag.Empty => 1,
        CellTag.Integer32 => 1 + sizeof(int),
        CellTag.Integer64 or CellTag.Real => 1 + sizeof(long),
        _ => 1 + sizeof(int) + MemoryMarshal.Read<int>(row[(at + 1)..]),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreSame(ReadOnlySpan<byte> cell, ReadOnlySpan<byte> other) =>
        cell[0] == other[0] && cell.Length switch
        {
            1 => true,
            1 + sizeof(int) => MemoryMarshal.Read<int>(cell[1..]) == MemoryMarshal.Read<int>(other[1..]),
            _ => cell.SequenceEqual(other),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountDigits(long value)
    {
        if ((ulong)value >= 1_000_000)
        {
            return Utf8Formatter.TryFormat(value, new byte[RoomForANumber], out var length) ? length : 0;
        }

        // As sums and not branches, which could not be predicted.
        return 1 + (value >= 10 ? 1 : 0) + (value >= 100 ? 1 : 0) + (value >= 1000 ? 1 : 0)
            + (value >= 10_000 ? 1 : 0) + (value >= 100_000 ? 1 : 0);
    }

    private void MakeRoomForRow(int length)
    {
        // A comparison may read one vector beyond the row.
        if (previous.Length < length + Vector128<byte>.Count)
        {
            previous = new byte[(2 * length) + Vector128<byte>.Count];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(int column, ReadOnlySpan<byte> cell, Output output)
    {
        var length = cell[0] switch
        {
            <= CellTag.LargestSmallInteger => WriteInteger(column, cell[0], output),
            CellTag.Integer32 => WriteInteger(column, MemoryMarshal.Read<int>(cell[1..]), output),
            _ => WriteOther(column, cell, output),
        };
        lineLength += length - textLengths[column];
        textLengths[column] = length;
    }

    /// <returns>The length of its text, as do the methods below.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WriteInteger(int column, long value, Output output)
    {
        var difference = value - integers[column];
        output.Number(CellCode.Difference + (ulong)((difference << 1) ^ (difference >> 63)));
        integers[column] = value;
        return CountDigits(value);
    }

    private int WriteOther(int column, ReadOnlySpan<byte> cell, Output output)
    {
        Span<byte> formatted = stackalloc byte[RoomForANumber];
        switch (cell[0])
        {
            case CellTag.Empty:
                output.Number(CellCode.Empty);
                return 0;

            // The difference between two larger ones might not fit in a code.
            case CellTag.Integer64
                when MemoryMarshal.Read<long>(cell[1..]) is > -(1L << 60) and < 1L << 60 and var whole:
                return WriteInteger(column, whole, output);
            case CellTag.Integer64:
                Utf8Formatter.TryFormat(MemoryMarshal.Read<long>(cell[1..]), formatted, out var digits);
                return output.Raw(formatted[..digits]);
            case CellTag.Real:
                output.Number(CellCode.Real);
                output.Append(cell[1..]);
                return Csv.WriteReal(MemoryMarshal.Read<double>(cell[1..]), formatted);
            case CellTag.Text:
                var most = cell.Length * Csv.GreatestGrowth;
                var room = most <= 1024 ? stackalloc byte[most] : new byte[most];
                return output.Raw(room[..Csv.WriteText(cell[(1 + sizeof(int))..], room)]);
            default:
                return output.Raw(cell[(1 + sizeof(int))..]);
        }
    }

    private sealed class Output
    {
        public byte[] Bytes = [];
        public int Length;

        /// <returns>Where the room starts.</returns>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Reserve(int bytes)
        {
            if (Bytes.Length - Length < bytes)
            {
                Array.Resize(ref Bytes, 2 * (Length + bytes));
            }

            return Length;
        }

        /// <summary>Seven bits to a byte, the lowest first.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Number(ulong value)
        {
            var bytes = Bytes;
            var length = Length;
            for (; value >= 0x80; value >>= 7)
            {
                bytes[length++] = (byte)(value | 0x80);
            }

            bytes[length] = (byte)value;
            Length = length + 1;
        }

        public void Append(ReadOnlySpan<byte> bytes)
        {
            bytes.CopyTo(Bytes.AsSpan(Length));
            Length += bytes.Length;
        }

        public int Raw(ReadOnlySpan<byte> text)
        {
            Reserve(text.Length + RoomForAMask);
            Number(CellCode.Raw);
            Number((ulong)text.Length);
            Append(text);
            return text.Length;
        }
    }
}
