using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Holdfast.Sdk;

/// <summary>Events side by side in pinned memory, which it keeps when cleared. Growing moves them.</summary>
/// <param name="stride">The bytes of one event, a multiple of 8.</param>
internal sealed unsafe class EventBuffer(int stride)
{
    private const int CacheLine = 64;

    private byte[] memory = [];
    private byte* limit;

    public byte* Start { get; private set; }

    public byte* End { get; set; }

    /// <summary>
    /// A handler's <see cref="Extend()"/> throws rather than grow beyond this many events. The engine may add more.
    /// </summary>
    public long MostEvents { get; init; } = int.MaxValue;

    /// <summary>How much of it does not count towards <see cref="MostEvents"/>.</summary>
    public long ExemptBytes { get; set; }

    public bool IsEmpty => Start == End;

    public int Count => (int)((uint)(End - Start) / (uint)stride);

    public Span<byte> Bytes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Start, (int)(End - Start));
    }

    /// <summary>The first cache line that lies wholly in a pinned array.</summary>
    public static byte* FirstLineOf(byte[] pinned) =>
        (byte*)(((nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(pinned)) + CacheLine) & -CacheLine);

    /// <summary>Leaves a spare line at each end, so that no other thread's data shares one.</summary>
    public static byte[] Pin(long bytes) => bytes <= Array.MaxLength - (2 * CacheLine)
        ? GC.AllocateUninitializedArray<byte>((int)bytes + (2 * CacheLine), pinned: true)
        : throw new InvalidOperationException("A shard needs a table of more than 2 GB. Use more workers.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(void* from, void* to, nint stride)
    {
        *(Vector128<byte>*)to = *(Vector128<byte>*)from;
        ((Vector128<byte>*)to)[1] = ((Vector128<byte>*)from)[1];
        for (nint offset = EventRecord.LeastStride; offset < stride; offset += sizeof(long))
        {
            *(long*)((byte*)to + offset) = *(long*)((byte*)from + offset);
        }
    }

    /// <summary>For a few events, which a call to copy memory would take longer over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyAll(byte* from, byte* to, long bytes, nint stride)
    {
        for (nint offset = 0; offset < bytes; offset += stride)
        {
            Copy(from + offset, to + offset, stride);
        }
    }

    public void Clear() => End = Start;

    /// <summary>Adds room for one event, which the caller must fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EventRecord* Extend()
    {
        if (End == limit)
        {
            GrowWithinLimit();
        }

        var record = End;
        End = record + stride;
        return (EventRecord*)record;
    }

    /// <summary>Adds room for several events, which the caller must fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* Extend(long bytes)
    {
        if (bytes > limit - End)
        {
            Grow(bytes, long.MaxValue);
        }

        End += bytes;
        return End - bytes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EventRecord* Add(void* record)
    {
        var copy = Extend(stride);
        Copy(record, copy, stride);
        return (EventRecord*)copy;
    }

    public void AddAll(ReadOnlySpan<byte> events) =>
        events.CopyTo(new Span<byte>(Extend(events.Length), events.Length));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void GrowWithinLimit()
    {
        var allowed = Math.Min(MostEvents, int.MaxValue) + (ExemptBytes / stride);
        if (Count >= allowed)
        {
            throw new TooManyEventsException();
        }

        Grow(stride, allowed);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(long bytes, long allowed)
    {
        var used = End - Start;
        var most = Math.Min(allowed, (Array.MaxLength - (2 * CacheLine)) / stride);
        var needed = (used + bytes) / stride;
        if (needed > most)
        {
            throw new InvalidOperationException(
                $"More than {most:N0} events were sent or due at once. The model may be sending without end.");
        }

        var capacity = Math.Min(Math.Max(needed + (needed / 2), 256), most) * stride;
        var larger = Pin(capacity);
        var start = FirstLineOf(larger);
        Bytes.CopyTo(new Span<byte>(start, (int)used));
        GC.KeepAlive(memory);
        memory = larger;
        Start = start;
        End = start + used;
        limit = start + capacity;
    }
}
