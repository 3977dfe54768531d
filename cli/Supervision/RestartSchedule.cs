namespace Holdfast.Cli.Supervision;

/// <summary>When to start a dead process again: soon at first, and ever later while it keeps dying.</summary>
internal sealed class RestartSchedule
{
    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(30);

    /// <summary>After living this long a process counts as healthy, and the backoff is reset.</summary>
    private static readonly TimeSpan Settled = TimeSpan.FromSeconds(10);

    private TimeSpan startedAt;
    private TimeSpan pause;

    /// <summary>Null while the process is alive.</summary>
    public TimeSpan? Due { get; private set; }

    public void Died(TimeSpan now)
    {
        pause = now - startedAt > Settled
            ? Shortest
            : TimeSpan.FromTicks(Math.Clamp(pause.Ticks * 2, Shortest.Ticks, Longest.Ticks));
        Due = now + pause;
    }

    public void Started(TimeSpan now)
    {
        startedAt = now;
        Due = null;
    }
}
