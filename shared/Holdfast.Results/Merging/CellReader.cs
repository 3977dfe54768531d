using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Holdfast.Results.Staging;
using Holdfast.Rows;

namespace Holdfast.Results.Merging;

/// <summary>Takes a row's cells from left to right: a tag, and then the value that the tag calls for.</summary>
internal ref struct CellReader(ReadOnlySpan<byte> cells)
{
    private ReadOnlySpan<byte> unread = cells;

    public readonly bool HasMore => !unread.IsEmpty;

    public readonly ReadOnlySpan<byte> Unread => unread;

    public void Skip(int bytes) => unread = unread[bytes..];

    public byte Tag() => Take(1)[0];

    public long Integer(byte tag) => tag switch
    {
        CellTag.Integer32 => MemoryMarshal.Read<int>(Take(sizeof(int))),
        CellTag.Integer64 => MemoryMarshal.Read<long>(Take(sizeof(long))),
        _ => tag,
    };

    public double Real() => MemoryMarshal.Read<double>(Take(sizeof(double)));

    public ReadOnlySpan<byte> Text() => Take(MemoryMarshal.Read<int>(Take(sizeof(int))));

    /// <summary>The next cell with its tag.</summary>
    public ReadOnlySpan<byte> Whole() => Take(1 + (HasMore ? unread[0] : CellTag.Empty) switch
    {
        CellTag.Integer32 => sizeof(int),
        CellTag.Integer64 or CellTag.Real => sizeof(long),
        CellTag.Text => sizeof(int) + new CellReader(unread[1..]).Text().Length,
        _ => 0,
    });

    /// <summary>It is a separate method so that <see cref="Take"/> stays small enough to be inlined.</summary>
    private static void Refuse() => throw Segment.CutShort();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Take(int length)
    {
        if ((uint)length > (uint)unread.Length)
        {
            Refuse();
        }

        var taken = unread[..length];
        unread = unread[length..];
        return taken;
    }
}
