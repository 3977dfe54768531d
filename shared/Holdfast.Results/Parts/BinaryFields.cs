using System.Runtime.InteropServices;
using ZstdSharp;

namespace Holdfast.Results.Parts;

/// <summary>What the binary formats of parts, receipts and lease checkpoints are made of.</summary>
internal static class BinaryFields
{
    public const byte Format = 1;

    /// <summary>Higher levels save 3%, and take half as long again.</summary>
    private const int CompressionLevel = 1;

    /// <summary>Making one takes longer than expanding most blocks.</summary>
    [ThreadStatic]
    private static Decompressor? decompressor;

    public static byte[] Write(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Format);
        write(writer);
        return bytes.ToArray();
    }

    public static T Read<T>(byte[] bytes, Func<BinaryReader, T> read)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return reader.ReadByte() is var format && format == Format
            ? read(reader)
            : throw new UnknownFormatException($"A part is in format {format}, and this version reads {Format}.");
    }

    public static Compressor NewCompressor() => new(CompressionLevel);

    public static byte[] Expand(ReadOnlySpan<byte> packed) =>
        Expand(packed, length => GC.AllocateUninitializedArray<byte>(length));

    /// <param name="allocate">Gives an array of at least that length.</param>
    public static byte[] Expand(ReadOnlySpan<byte> packed, Func<int, byte[]> allocate)
    {
        var bytes = allocate(checked((int)Decompressor.GetDecompressedSize(packed)));
        (decompressor ??= new Decompressor()).Unwrap(packed, bytes);
        return bytes;
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write7BitEncodedInt(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public static List<T> ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        var items = new List<T>();
        for (var count = reader.Read7BitEncodedInt(); items.Count < count;)
        {
            items.Add(read());
        }

        return items;
    }

    public static void WriteValues<T>(this BinaryWriter writer, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        writer.Write7BitEncodedInt(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values));
    }

    public static T[] ReadValues<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var values = new T[reader.Read7BitEncodedInt()];
        reader.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}
