using System.Runtime.InteropServices;
using Holdfast.Rows;

namespace Holdfast.Results.Staging;

[StructLayout(LayoutKind.Sequential)]
internal readonly record struct SegmentHeader(int Iteration, int Table, int Length)
{
    public const byte Format = 1;
    public const int Size = 12;

    /// <summary>In place of a table: the iteration has ended, and the body is a hash of its final state.</summary>
    public const int End = -1;
    public const int HashSize = 16;
}

/// <summary>One shard's rows of one table and iteration, in order of step and entity.</summary>
internal readonly record struct Segment(int Iteration, int Table, ReadOnlyMemory<byte> Body)
{
    public static List<Segment> ReadAll(byte[] staged)
    {
        if (staged is not [SegmentHeader.Format, ..])
        {
            throw new InvalidDataException(
                $"Staged rows are not in format {SegmentHeader.Format}, which this version reads.");
        }

        var segments = new List<Segment>();
        for (var unread = staged.AsMemory(1); !unread.IsEmpty;)
        {
            if (!MemoryMarshal.TryRead(unread.Span, out SegmentHeader header)
                || (uint)header.Length > unread.Length - SegmentHeader.Size
                || header is { Table: SegmentHeader.End, Length: not SegmentHeader.HashSize })
            {
                throw CutShort();
            }

            segments.Add(new Segment(header.Iteration, header.Table, unread.Slice(SegmentHeader.Size, header.Length)));
            unread = unread[(SegmentHeader.Size + header.Length)..];
        }

        return segments;
    }

    /// <summary>The header of the first of these rows, whose cells are then sure to be there.</summary>
    public static RowHeader ReadRowHeader(ReadOnlySpan<byte> rows) =>
        MemoryMarshal.TryRead(rows, out RowHeader header) && (uint)header.Length <= rows.Length - RowHeader.Size
            ? header
            : throw CutShort();

    public static InvalidDataException CutShort() => new("Staged rows are cut short, or their lengths are wrong.");
}
