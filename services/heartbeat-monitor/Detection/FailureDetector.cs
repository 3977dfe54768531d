namespace Holdfast.HeartbeatMonitor;

/// <summary>
/// Decides who is dead. A worker that is silent beyond its timeout is a suspect, and another worker is asked to reach
/// it. Times are from any one clock that never goes back.
/// </summary>
public sealed class FailureDetector
{
    private const int MostProbers = 3;

    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromMilliseconds(500);

    /// <summary>A prober that has not reported in this time is passed over.</summary>
    private static readonly TimeSpan ReportWait = ProbeTimeout + TimeSpan.FromMilliseconds(250);

    /// <summary>Added to the timeout when nobody can give a second opinion.</summary>
    private static readonly TimeSpan UnconfirmedWait = TimeSpan.FromSeconds(2);

    /// <summary>A longer gap between echoes means that the broker or the monitor has been away.</summary>
    private static readonly TimeSpan LongestEchoGap = TimeSpan.FromSeconds(1);

    /// <summary>Enough for workers, which try the broker every second, to connect again on a busy machine.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly SortedDictionary<string, WatchedWorker> workers = new(StringComparer.Ordinal);
    private TimeSpan? echoAt;
    private TimeSpan graceEndsAt;

    /// <summary>The latest heartbeat of each, in order of name.</summary>
    public IReadOnlyList<Heartbeat> Alive() => [.. workers.Values.Select(worker => worker.Latest)];

    /// <returns>The worker's heartbeat before this one, or null if it has just joined.</returns>
    public Heartbeat? Handle(Heartbeat heartbeat, TimeSpan now)
    {
        if (!workers.TryGetValue(heartbeat.Worker, out var worker))
        {
            workers[heartbeat.Worker] = new(heartbeat, now);
            return null;
        }

        // A gap that an outage made says nothing about the worker.
        if (now >= graceEndsAt && !AreEchoesLate(now))
        {
            worker.Timeout.Observe(now - worker.BeatAt);
        }

        var before = worker.Latest;
        worker.Latest = heartbeat;
        worker.BeatAt = now;
        worker.NoteAlive(now);
        return before;
    }

    public void Handle(ProbeReported report, TimeSpan now)
    {
        if (report.Suspect is null || !workers.TryGetValue(report.Suspect, out var suspect))
        {
            return;
        }

        // A successful probe counts whichever monitor asked for it, so a standby learns of it too.
        if (report.WasReached)
        {
            suspect.NoteAlive(now);
        }
        else if (suspect.Probes.Exists(probe => probe.Probe == report.Probe))
        {
            suspect.IsUnreachable = true;
        }
    }

    /// <summary>Takes an echo that has come back, and removes the dead.</summary>
    /// <param name="sentAt">Silence is measured only up to here, as later heartbeats may still be queued.</param>
    /// <param name="mayProbe">False for a standby.</param>
    public Verdict Review(TimeSpan sentAt, TimeSpan now, bool mayProbe)
    {
        if (AreEchoesLate(now))
        {
            graceEndsAt = now + Grace;
        }

        echoAt = now;
        var probes = new List<ProbeRequested>();
        var deaths = new List<Death>();
        var suspects = workers.Values.Where(worker => sentAt - worker.AliveAt > worker.Timeout.Value).ToList();
        var probers = mayProbe && suspects.Count > 0 ? Probers(sentAt) : [];
        foreach (var suspect in suspects)
        {
            if (sentAt < graceEndsAt)
            {
                suspect.DropSuspicion();
            }
            else if (IsDead(suspect, sentAt, probers))
            {
                workers.Remove(suspect.Name);
                deaths.Add(
                    new(suspect.Name, sentAt - suspect.AliveAt, suspect.Latest is { IsLeaving: true, Copies: 0 }));
            }
            else if (!IsReportAwaited(suspect, sentAt) && NextProber(suspect, probers) is { } prober)
            {
                suspect.Probes.Add(new(Guid.NewGuid(), prober, suspect.Name, ProbeTimeout));
                suspect.ProbedAt = now;
                probes.Add(suspect.Probes[^1]);
            }
        }

        return new(probes, deaths);
    }

    private static bool IsDead(WatchedWorker suspect, TimeSpan at, List<string> probers) =>
        suspect.IsUnreachable
        || (at - suspect.AliveAt > suspect.Timeout.Value + UnconfirmedWait
            && !IsReportAwaited(suspect, at)
            && NextProber(suspect, probers) is null);

    private static bool IsReportAwaited(WatchedWorker suspect, TimeSpan at) =>
        suspect.Probes.Count > 0 && at - suspect.ProbedAt < ReportWait;

    private static string? NextProber(WatchedWorker suspect, List<string> probers) =>
        suspect.Probes.Count < MostProbers
            ? probers.Find(prober => !suspect.Probes.Exists(probe => probe.Prober == prober))
            : null;

    /// <summary>Those whose own heartbeats are on time, the freshest first.</summary>
    private List<string> Probers(TimeSpan at) =>
    [
        .. workers.Values
            .Where(worker => at - worker.BeatAt <= worker.Timeout.Value)
            .OrderByDescending(worker => worker.BeatAt)
            .Select(worker => worker.Name),
    ];

    private bool AreEchoesLate(TimeSpan now) => now - echoAt > LongestEchoGap;
}
