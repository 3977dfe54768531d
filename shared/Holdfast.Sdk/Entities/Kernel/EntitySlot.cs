namespace Holdfast.Sdk;

/// <summary>The part of an entity's state that the engine keeps for it.</summary>
internal struct EntitySlot
{
    public RandomStream Random;

    /// <summary>How many events it has sent.</summary>
    public ulong Sequence;

    /// <summary>The time of the last event that it handled.</summary>
    public double LastTime;

    /// <summary>How many of its pending timers are cancelled.</summary>
    public int Cancelled;

    /// <summary>1 once its handler has thrown, since its state may then be half changed.</summary>
    public int Broken;

    public readonly bool NeedsCare => (Cancelled | Broken) != 0;
}
