using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Holdfast.Sdk;

/// <summary>Envelopes on their way, in one buffer for each declared type.</summary>
internal sealed class MessageBuffers(IReadOnlyList<MessageType> types)
{
    private readonly Type[] declared = [.. types.Select(type => type.Type)];

    public IReadOnlyList<MessageType> Types => types;

    public ByteBuffer[] Buffers { get; } = [.. types.Select(_ => new ByteBuffer())];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add<T>(in Envelope<T> envelope)
        where T : unmanaged
    {
        var bytes = BufferOf(typeof(T)).Extend(Unsafe.SizeOf<Envelope<T>>());
        MemoryMarshal.Write(bytes, in envelope);
        Padding<Envelope<T>>.Clear(bytes);
    }

    public ReadOnlySpan<Envelope<T>> Read<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, Envelope<T>>(BufferOf(typeof(T)).Span);

    public void Clear()
    {
        foreach (var buffer in Buffers)
        {
            buffer.Clear();
        }
    }

    private ByteBuffer BufferOf(Type type)
    {
        for (var index = 0; index < declared.Length; index++)
        {
            if (ReferenceEquals(declared[index], type))
            {
                return Buffers[index];
            }
        }

        throw new InvalidOperationException($"Call DeclareMessage<{type.Name}>() in the model's constructor.");
    }
}
