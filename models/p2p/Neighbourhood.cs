using System.Runtime.CompilerServices;

namespace Holdfast.P2P;

/// <param name="Offset">How far the other peer's id is ahead of this one's, around the ring of ids. Never 0.</param>
/// <param name="Latency">An estimate for one way. It is infinite until the other peer has answered.</param>
public record struct Link(int Offset, float Latency);

/// <summary>What one peer knows: its neighbours, and the fastest stranger to answer since the last update.</summary>
public struct Neighbourhood(int degree)
{
    /// <summary>The weight of a new sample in an estimate, as in TCP's smoothed round-trip time.</summary>
    private const float Gain = 0.125f;

    /// <summary>In order of offset, so that one pass finds the nth stranger.</summary>
    private readonly Link[] links = new Link[degree];
    private Link candidate = Unmeasured(0);

    public readonly ReadOnlySpan<Link> Links => links;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OffsetOf(int other, int self, int peers) => Wrap(other - self, peers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PeerAt(int offset, int self, int peers) => Wrap(self + offset - peers, peers);

    public readonly void ChooseAtRandom(int peers, ref RandomStream random)
    {
        for (var count = 0; count < links.Length; count++)
        {
            var offset = DrawOutside(links.AsSpan(0, count), peers, ref random);
            Insert(Unmeasured(offset), count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int DrawNeighbour(ref RandomStream random) => links[random.NextIndex(links.Length)].Offset;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int DrawStranger(int peers, ref RandomStream random) => DrawOutside(links, peers, ref random);

    /// <returns>Whether the sample is a neighbour's.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int offset, float latency)
    {
        // Counting has no branch for the processor to guess wrong, as a search would.
        var place = 0;
        foreach (var link in links)
        {
            place += link.Offset < offset ? 1 : 0;
        }

        if (place < links.Length && links[place].Offset == offset)
        {
            var estimate = links[place].Latency;
            links[place].Latency = float.IsFinite(estimate) ? estimate + (Gain * (latency - estimate)) : latency;
            return true;
        }

        candidate = latency < candidate.Latency ? new Link(offset, latency) : candidate;
        return false;
    }

    /// <summary>Puts the fastest stranger in the place of the slowest neighbour, if it is faster.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Update()
    {
        var slowest = 0;
        for (var place = 1; place < links.Length; place++)
        {
            slowest = links[place].Latency > links[slowest].Latency ? place : slowest;
        }

        var isReplaced = candidate.Latency < links[slowest].Latency;
        if (isReplaced)
        {
            links.AsSpan(slowest + 1).CopyTo(links.AsSpan(slowest));
            Insert(candidate, links.Length - 1);
        }

        candidate = Unmeasured(0);
        return isReplaced;
    }

    private static Link Unmeasured(int offset) => new(offset, float.PositiveInfinity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Wrap(int value, int peers) => value + ((value >> 31) & peers);

    /// <summary>It takes one draw however few the strangers are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int DrawOutside(ReadOnlySpan<Link> taken, int peers, ref RandomStream random)
    {
        var offset = 1 + random.NextIndex(peers - 1 - taken.Length);
        foreach (var link in taken)
        {
            offset += link.Offset <= offset ? 1 : 0;
        }

        return offset;
    }

    private readonly void Insert(Link link, int count)
    {
        var place = count;
        for (; place > 0 && links[place - 1].Offset > link.Offset; place--)
        {
            links[place] = links[place - 1];
        }

        links[place] = link;
    }
}
