using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Holdfast.Rows;

namespace Holdfast.Sdk;

/// <summary>Packs many numbers as cells, just as they would be packed one by one. NaN is an empty cell.</summary>
internal static class NumberCells
{
    private const int LongestCell = 1 + sizeof(long);
    private const int Block = 16;

    /// <summary>What follows the last cell may be overwritten.</summary>
    public static int RoomFor(int cells) => (LongestCell * cells) + Block;

    /// <returns>The bytes that it took.</returns>
    public static int WriteReal(double value, Span<byte> room)
    {
        room[0] = double.IsNaN(value) ? CellTag.Empty : CellTag.Real;
        MemoryMarshal.Write(room[1..], in value);
        return double.IsNaN(value) ? 1 : LongestCell;
    }

    /// <summary>Most counts are their own tag. A block of those is made at once, and others are fitted in.</summary>
    /// <returns>The bytes that they took.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int WriteCounts(ReadOnlySpan<double> values, Span<byte> room)
    {
        var length = 0;
        Span<byte> tags = stackalloc byte[2 * Block];
        for (; values.Length >= Block; values = values[Block..])
        {
            var first = TagsOf(values);
            var second = TagsOf(values[(Block / 2)..]);
            var bytes = Vector128.Narrow(
                Vector128.Narrow(first.GetLower(), first.GetUpper()),
                Vector128.Narrow(second.GetLower(), second.GetUpper()));
            bytes.CopyTo(room[length..]);
            bytes.CopyTo(tags);
            var copied = 0;
            var others = Vector128.Equals(bytes, Vector128<byte>.AllBitsSet).ExtractMostSignificantBits();
            for (; others != 0; others &= others - 1)
            {
                var place = BitOperations.TrailingZeroCount(others);
                length += place - copied;
                length += WriteCount(values[place], room[length..]);
                copied = place + 1;
                Vector128.Create<byte>(tags[copied..]).CopyTo(room[length..]);
            }

            length += Block - copied;
        }

        foreach (var value in values)
        {
            length += WriteCount(value, room[length..]);
        }

        return length;
    }

    /// <summary>For eight values, each one's whole part if that is a tag, and otherwise all ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> TagsOf(ReadOnlySpan<double> values)
    {
        var lower = Vector256.Create(values);
        var upper = Vector256.Create(values[4..]);
        var singles = Vector256.Narrow(Vector256.Floor(lower), Vector256.Floor(upper));
        var isSmall = Vector256.GreaterThanOrEqual(singles, Vector256<float>.Zero)
            & Vector256.LessThanOrEqual(singles, Vector256.Create((float)CellTag.LargestSmallInteger));
        return Vector256.ConvertToInt32Native(singles).AsUInt32() | ~isSmall.AsUInt32();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteCount(double value, Span<byte> room)
    {
        var count = (long)value;
        if (double.IsNaN(value) || (ulong)count <= CellTag.LargestSmallInteger)
        {
            room[0] = double.IsNaN(value) ? CellTag.Empty : (byte)count;
            return 1;
        }

        // The low half of a long comes first, so one store serves both sizes.
        MemoryMarshal.Write(room[1..], in count);
        if (count == (int)count)
        {
            room[0] = CellTag.Integer32;
            return 1 + sizeof(int);
        }

        room[0] = CellTag.Integer64;
        return LongestCell;
    }
}
