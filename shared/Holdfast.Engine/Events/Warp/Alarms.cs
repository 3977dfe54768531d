namespace Holdfast.Engine.Events.Warp;

/// <summary>
/// The stops and faults of deeds that may yet be undone. Other shards hear of them at once, since the global virtual
/// time can leap past one, and nothing beyond it may then be committed.
/// </summary>
internal sealed class Alarms
{
    /// <summary>A stop has no fault.</summary>
    private readonly List<(int Entity, Instant At, EventFault? Fault)> raised = [];

    public Instant Stop { get; private set; } = Instant.Never;

    public EventFault? Fault { get; private set; }

    public void Raise(int entity, Instant at, EventFault? fault)
    {
        raised.Add((entity, at, fault));
        Count(at, fault);
    }

    public void Undo(int entity, Instant from)
    {
        if (raised.Count > 0)
        {
            Withdraw(entity, from);
        }
    }

    public void Clear()
    {
        raised.Clear();
        Stop = Instant.Never;
        Fault = null;
    }

    private void Withdraw(int entity, Instant from)
    {
        raised.RemoveAll(alarm => alarm.Entity == entity && alarm.At >= from);
        Stop = Instant.Never;
        Fault = null;
        raised.ForEach(alarm => Count(alarm.At, alarm.Fault));
    }

    private void Count(Instant at, EventFault? fault)
    {
        Stop = fault is null ? Instant.Min(Stop, at) : Stop;
        Fault = EventFault.Earlier(Fault, fault);
    }
}
