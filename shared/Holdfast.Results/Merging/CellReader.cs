using System.Runtime.InteropServices;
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
    public ReadOnlySpan<byte> Whole() => Take(1 + unread[0] switch
    {
        CellTag.Integer32 => sizeof(int),
        CellTag.Integer64 or CellTag.Real => sizeof(long),
        CellTag.Text => sizeof(int) + MemoryMarshal.Read<int>(unread[1..]),
        _ => 0,
    });

    private ReadOnlySpan<byte> Take(int length)
    {
        var taken = unread[..length];
        unread = unread[length..];
        return taken;
    }
}
