namespace Holdfast.Gateway.Workers;

/// <summary>What the leading heartbeat-monitor last said.</summary>
internal sealed class LatestRoster(TimeProvider clock)
{
    public const string NoMonitor = "No heartbeat-monitor has been heard from. Check that one is running.";

    private readonly LatestFromLeader<RosterPublished> latest = new(clock);

    public bool WasHeard => latest.WasHeard;

    /// <summary>Null if it is too old to trust.</summary>
    public RosterPublished? Fresh => latest.Fresh;

    public void Update(RosterPublished roster) => latest.Update(roster, roster.Token);
}
