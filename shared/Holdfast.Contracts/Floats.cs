using System.Runtime.InteropServices;

namespace Holdfast.Contracts;

/// <summary>Many numbers in a message. Spelling each out in JSON would cost more than the rest of a round.</summary>
public sealed record Floats(byte[] Bytes)
{
    public static Floats None { get; } = new([]);

    public static Floats Of(ReadOnlySpan<float> values) => new(MemoryMarshal.AsBytes(values).ToArray());

    public ReadOnlySpan<float> Read() => MemoryMarshal.Cast<byte, float>(Bytes);
}
