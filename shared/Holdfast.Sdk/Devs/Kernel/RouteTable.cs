using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <param name="Slot">Of the receiver's port.</param>
internal readonly record struct Route(int Receiver, int Slot);

/// <summary>
/// Where each output goes. Each array holds where its items start in the next: entities have ports, a port has a line
/// for each index, and a line has routes.
/// </summary>
internal sealed class RouteTable(int[] firstPort, int[] firstLine, int[] firstRoute, Route[] routes)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Route> From(int entity, int slot, int index)
    {
        var port = firstPort[entity] + slot;
        if ((uint)index >= (uint)(firstLine[port + 1] - firstLine[port]))
        {
            return [];
        }

        var line = firstLine[port] + index;
        return routes.AsSpan(firstRoute[line], firstRoute[line + 1] - firstRoute[line]);
    }
}
