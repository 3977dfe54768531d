namespace Holdfast.Sdk;

/// <summary>
/// Names an event that an entity has scheduled for itself, so that it can cancel it. It may be kept in the entity's
/// state. The default value names none.
/// </summary>
public readonly record struct TimerHandle
{
    internal TimerHandle(EventRecord record) => Record = record;

    /// <summary>When the event is due.</summary>
    public double Time => Record.Time;

    internal EventRecord Record { get; }
}
