namespace Holdfast.Gateway.Workers;

/// <summary>What the leading heartbeat-monitor last said.</summary>
internal sealed class LatestRoster(TimeProvider clock)
{
    public const string Silence = "No heartbeat-monitor has been heard from. Check that one is running.";

    /// <summary>Rosters come twice a second, so this leaves time for a standby to take over.</summary>
    private static readonly TimeSpan Life = TimeSpan.FromSeconds(10);

    private readonly Lock gate = new();
    private RosterPublished? latest;
    private long heardAt;

    public bool WasHeard => Volatile.Read(ref latest) is not null;

    /// <summary>Null if it is too old to trust.</summary>
    public RosterPublished? Fresh
    {
        get
        {
            lock (gate)
            {
                return clock.GetElapsedTime(heardAt) < Life ? latest : null;
            }
        }
    }

    public void Hear(RosterPublished roster)
    {
        lock (gate)
        {
            // Tokens start again if Redis loses its data, so a high one counts only while its holder speaks.
            if (Fresh is not { } fresh || roster.Token >= fresh.Token)
            {
                (latest, heardAt) = (roster, clock.GetTimestamp());
            }
        }
    }
}
