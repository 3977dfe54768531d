namespace Holdfast.Sdk;

/// <summary>
/// One entity's cancelled timers that are still pending. They stay among the events, and are dropped when due.
/// </summary>
internal sealed class CancelledTimers
{
    /// <summary>
    /// In the order of events. Timers are mostly cancelled as they were set, so they join at the end.
    /// </summary>
    private readonly List<EventRecord> timers = [];
    private int dropped;

    public int Count => timers.Count - dropped;

    /// <returns>False if it is among them already.</returns>
    public bool Add(EventRecord timer)
    {
        var place = timers.BinarySearch(dropped, Count, timer, null);
        if (place < 0)
        {
            timers.Insert(~place, timer);
        }

        return place < 0;
    }

    /// <summary>Events come in order, so only the first can match.</summary>
    public bool TryDrop(in EventRecord due)
    {
        if (Count == 0 || !timers[dropped].HasKeyOf(due))
        {
            return false;
        }

        if (++dropped > Count)
        {
            Compact();
        }

        return true;
    }

    public void Clear()
    {
        timers.Clear();
        dropped = 0;
    }

    public void SaveOrLoad(StateArchive archive)
    {
        Compact();
        archive.Keep(timers);
    }

    private void Compact()
    {
        timers.RemoveRange(0, dropped);
        dropped = 0;
    }
}
