namespace Holdfast.HeartbeatMonitor;

/// <summary>What the detector knows of one worker.</summary>
internal sealed class WatchedWorker(Heartbeat first, TimeSpan now)
{
    public string Name => Latest.Worker;

    public Heartbeat Latest { get; set; } = first;

    public TimeSpan BeatAt { get; set; } = now;

    /// <summary>When it last sent a heartbeat or answered a probe.</summary>
    public TimeSpan AliveAt { get; private set; } = now;

    public AdaptiveTimeout Timeout { get; } = new();

    /// <summary>Those asked for during its present silence.</summary>
    public List<ProbeRequested> Probes { get; } = [];

    public TimeSpan ProbedAt { get; set; }

    /// <summary>Whether one of <see cref="Probes"/> failed to reach it.</summary>
    public bool IsUnreachable { get; set; }

    public void NoteAlive(TimeSpan at)
    {
        AliveAt = at;
        DropSuspicion();
    }

    public void DropSuspicion()
    {
        Probes.Clear();
        IsUnreachable = false;
    }
}
