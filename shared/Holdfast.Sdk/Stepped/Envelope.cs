using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Holdfast.Sdk;

/// <summary>A message or a broadcast, with its address.</summary>
/// <typeparam name="T">The declared struct.</typeparam>
/// <param name="To">The receiving entity, or -1 for a broadcast.</param>
/// <param name="From">The sending entity.</param>
/// <param name="Message">What was sent.</param>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct Envelope<T>(int To, int From, T Message)
    where T : unmanaged;

/// <summary>What the engine needs to carry a declared struct as plain bytes.</summary>
internal sealed record MessageType(Type Type, int EnvelopeSize)
{
    public static MessageType Of<T>()
        where T : unmanaged
    {
        // The engine sorts envelopes by reading the address from their first bytes.
        var probe = new Envelope<T>(To: 1, From: 2, default);
        if (Unsafe.As<Envelope<T>, int>(ref probe) != 1)
        {
            throw new ArgumentException(
                $"{typeof(T).Name} holds a tuple or a date, whose layout is not fixed. Use plain fields.");
        }

        return new MessageType(typeof(T), Unsafe.SizeOf<Envelope<T>>());
    }
}
