namespace Holdfast.HeartbeatMonitor;

/// <summary>Remembers the workers that died, as against those that handed over their work and left.</summary>
public sealed class RecentLosses
{
    /// <summary>Every roster carries them.</summary>
    public const int MostKept = 20;

    private readonly Dictionary<string, (Heartbeat Beat, DateTimeOffset At)> lastHeard = [];

    /// <summary>The latest loss of each, the latest first.</summary>
    public IReadOnlyList<LostWorker> Listed { get; private set; } = [];

    public void Handle(Heartbeat beat, DateTimeOffset now)
    {
        // A worker can be restarted before it is missed, and then only its new key tells of its death.
        if (lastHeard.TryGetValue(beat.Worker, out var last) && last.Beat.Key != beat.Key)
        {
            NoteGone(beat.Worker);
        }

        lastHeard[beat.Worker] = (beat, now);
    }

    public void NoteGone(string worker)
    {
        if (lastHeard.Remove(worker, out var last) && last.Beat is not { IsLeaving: true, Copies: 0 })
        {
            var others = Listed.Where(earlier => earlier.Worker != worker).Take(MostKept - 1);
            Listed = [new(worker, last.Beat.Host, last.At), .. others];
        }
    }
}
