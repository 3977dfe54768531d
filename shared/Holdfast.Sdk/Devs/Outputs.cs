using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>Takes an atomic model's output. A message on a port that is coupled to nothing is dropped.</summary>
public readonly ref struct Outputs
{
    private readonly Context context;
    private readonly AtomicKind kind;

    internal Outputs(Context context, AtomicKind kind)
    {
        this.context = context;
        this.kind = kind;
    }

    /// <inheritdoc cref="Context.Now"/>
    public double Now => context.Now;

    /// <summary>Puts a message on a port.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Send<T>(Output<T> port, T message)
        where T : unmanaged => Send(port, 0, message);

    /// <summary>Sends a message on one element of an array of ports, counted from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Send<T>(Output<T> port, int index, T message)
        where T : unmanaged
    {
        foreach (var route in kind.Routes.From(context.Self, kind.SlotOf(port.Number), index))
        {
            context.SendNext(route.Receiver, new Carried<T>(route.Slot, message));
        }
    }
}
