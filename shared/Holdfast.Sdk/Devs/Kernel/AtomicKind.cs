using System.Reflection;
using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>The atomic models of one struct type, and their ports. A port's slot is its place among them.</summary>
internal sealed class AtomicKind
{
    private const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly Type type;

    /// <summary>By the port's number, counted from 1 so that 0 means none.</summary>
    private readonly int[] slots;

    public AtomicKind(Type type, int number)
    {
        this.type = type;
        Number = number;
        Ports =
        [
            .. type.GetFields(Statics)
                .Where(field => field.FieldType.IsAssignableTo(typeof(IPort)))
                .Select(field => ((IPort)field.GetValue(null)!).Facts)
                .OrderBy(port => port.Name, StringComparer.Ordinal),
        ];
        if (Array.Exists(Ports, port => port.Number == 0) || Ports.DistinctBy(port => port.Name).Count() < Ports.Length)
        {
            throw new ArgumentException($"Each port of {type.Name} needs a name of its own.");
        }

        slots = new int[Ports.Select(port => port.Number + 1).DefaultIfEmpty().Max()];
        for (var slot = 0; slot < Ports.Length; slot++)
        {
            slots[Ports[slot].Number] = slot + 1;
        }
    }

    public int Number { get; }

    public PortFacts[] Ports { get; }

    public List<AtomicPart> Members { get; } = [];

    public RouteTable Routes { get; set; } = null!;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SlotOf(int port) => (uint)port < (uint)slots.Length && slots[port] > 0 ? slots[port] - 1 : RefusePort();

    private int RefusePort() =>
        throw new InvalidOperationException($"{type.Name} used a port that is not one of its static fields.");
}
