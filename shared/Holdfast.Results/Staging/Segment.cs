using System.Runtime.InteropServices;

namespace Holdfast.Results.Staging;

[StructLayout(LayoutKind.Sequential)]
internal readonly record struct SegmentHeader(int Iteration, int Table, int Length)
{
    public const byte Format = 1;
    public const int Size = 12;

    /// <summary>In place of a table: the iteration has ended, and the body is a hash of its final state.</summary>
    public const int End = -1;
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
            var header = MemoryMarshal.Read<SegmentHeader>(unread.Span);
            segments.Add(new Segment(header.Iteration, header.Table, unread.Slice(SegmentHeader.Size, header.Length)));
            unread = unread[(SegmentHeader.Size + header.Length)..];
        }

        return segments;
    }
}
