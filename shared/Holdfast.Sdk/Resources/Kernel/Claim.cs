namespace Holdfast.Sdk.Processes;

internal enum ClaimState : byte
{
    Free,
    Queued,
    Putting,
    Held,

    /// <summary>Back in the queue, having lost its server.</summary>
    Preempted,
}

/// <summary>One place in a facility's queue, or one server that is held.</summary>
internal struct Claim
{
    public const int NoWait = -1;

    /// <summary>
    /// Counts a facility's claims from 1. It breaks ties, and tells a claim from a later one in its slot.
    /// </summary>
    public long Order;
    public double Since;

    /// <summary>Of a tank, how much. Of a resource, the patience.</summary>
    public double Amount;
    public TimerHandle Patience;
    public int Priority;

    /// <summary>A process, or the tag of a request.</summary>
    public int Owner;
    public int Wait;

    /// <summary>Its place in its queue, or among the holders.</summary>
    public int Position;
    public ClaimState State;
    public bool Preempts;

    public readonly bool IsOfProcess => Wait != NoWait;

    public readonly bool Precedes(in Claim other) =>
        Priority != other.Priority ? Priority < other.Priority : Order < other.Order;
}

/// <summary>A facility's own timer.</summary>
/// <param name="Claim">The one whose patience has run out, or <see cref="Shift"/>.</param>
internal readonly record struct FacilityTimer(int Facility, int Claim)
{
    public const int Shift = -1;
}
