using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Holdfast.Sdk;

/// <summary>
/// Bytes that grow at the end and keep their memory when cleared, so that a steady run allocates none.
/// </summary>
internal sealed class ByteBuffer
{
    private byte[] bytes = [];

    public int Length { get; private set; }

    public Span<byte> Span => bytes.AsSpan(0, Length);

    public Memory<byte> Memory => bytes.AsMemory(0, Length);

    public void Clear() => Length = 0;

    public void CutTo(int length) => Length = length;

    /// <summary>Adds room at the end, which the caller must fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Extend(int count)
    {
        var start = Length;
        if (count > bytes.Length - start)
        {
            Grow(count);
        }

        Length = start + count;
        return bytes.AsSpan(start, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append<T>(in T value)
        where T : unmanaged => MemoryMarshal.Write(Extend(Unsafe.SizeOf<T>()), in value);

    public void AppendAll(ReadOnlySpan<byte> more) => more.CopyTo(Extend(more.Length));

    private void Grow(int count)
    {
        var needed = (long)Length + count;
        if (needed > Array.MaxLength)
        {
            throw new InvalidOperationException(
                "A step's messages or rows, or one saved state, passed the limit of 2 GB.");
        }

        Array.Resize(ref bytes, (int)Math.Clamp(Math.Max(needed, 2L * bytes.Length), 256, Array.MaxLength));
    }
}
