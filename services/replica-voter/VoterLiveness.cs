namespace Holdfast.ReplicaVoter;

/// <summary>
/// Which workers a vote should wait for. It gives a worker up far sooner than the heartbeat-monitor may, since a
/// mistake here costs
/// only the rebuilding of a copy.
/// </summary>
public sealed class VoterLiveness
{
    private const double QuietSeconds = 0.5;
    private const int MostWorkers = 10_000;

    private readonly Dictionary<string, (double At, string? Key)> heard = [];

    /// <summary>Silence counts only up to here, so that a stall of the broker or the voter condemns nobody.</summary>
    private double latest;

    public void Update(Heartbeat beat, double now)
    {
        if (heard.Count >= MostWorkers)
        {
            heard.Clear();
        }

        heard[beat.Worker] = (now, beat.Key);
        latest = now;
        if (beat.HasNoRounds)
        {
            // Its silence from here on means nothing.
            heard.Remove(beat.Worker);
        }
    }

    public bool IsPresent(string worker, string? key) => heard.ContainsKey(worker) && !IsGone(worker, key);

    /// <returns>Whether its heartbeats have stopped, or come from a new process. False if it never sent any.</returns>
    public bool IsGone(string worker, string? key) =>
        heard.TryGetValue(worker, out var last) && (latest - last.At > QuietSeconds || last.Key != key);
}
