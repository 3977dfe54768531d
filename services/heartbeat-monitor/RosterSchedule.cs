namespace Holdfast.HeartbeatMonitor;

/// <summary>Decides when a roster is due.</summary>
/// <param name="listening">How long the bus must have worked before the first.</param>
public sealed class RosterSchedule(TimeSpan listening)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    /// <summary>A thousand workers that start together must not bring a thousand rosters.</summary>
    private static readonly TimeSpan LeastInterval = TimeSpan.FromMilliseconds(20);

    private TimeSpan? firstEchoAt;
    private TimeSpan? publishedAt;
    private bool hasChanged;

    public void NoteEcho(TimeSpan now) => firstEchoAt ??= now;

    public void NoteChange() => hasChanged = true;

    /// <returns>Whether one is due, in which case it is taken to have been published.</returns>
    public bool TryMarkPublished(TimeSpan now)
    {
        var hasListened = now - firstEchoAt >= listening;
        if (!hasListened || now - publishedAt < (hasChanged ? LeastInterval : Interval))
        {
            return false;
        }

        publishedAt = now;
        hasChanged = false;
        return true;
    }
}
