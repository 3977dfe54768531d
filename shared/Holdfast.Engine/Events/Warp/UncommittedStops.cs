namespace Holdfast.Engine.Events.Warp;

/// <summary>
/// The stops and faults of entries that may yet be undone. Other shards hear of them at once, since the global virtual
/// time can leap past one, and nothing beyond it may then be committed.
/// </summary>
internal sealed class UncommittedStops
{
    /// <summary>A stop has no fault.</summary>
    private readonly List<(int Entity, Instant At, EventFault? Fault)> stops = [];

    public Instant Stop { get; private set; } = Instant.Never;

    public EventFault? Fault { get; private set; }

    public void Add(int entity, Instant at, EventFault? fault)
    {
        stops.Add((entity, at, fault));
        Count(at, fault);
    }

    public void Undo(int entity, Instant from)
    {
        if (stops.Count > 0)
        {
            Withdraw(entity, from);
        }
    }

    public void Clear()
    {
        stops.Clear();
        Stop = Instant.Never;
        Fault = null;
    }

    private void Withdraw(int entity, Instant from)
    {
        stops.RemoveAll(stop => stop.Entity == entity && stop.At >= from);
        Stop = Instant.Never;
        Fault = null;
        stops.ForEach(stop => Count(stop.At, stop.Fault));
    }

    private void Count(Instant at, EventFault? fault)
    {
        Stop = fault is null ? Instant.Min(Stop, at) : Stop;
        Fault = EventFault.Earlier(Fault, fault);
    }
}
