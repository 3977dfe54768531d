using MassTransit;

namespace Holdfast.Gateway.Workers;

/// <summary>The leading heartbeat-monitor's last roster.</summary>
internal sealed class LatestRoster(TimeProvider clock) : IConsumer<RosterPublished>
{
    public const string NoMonitor = "No heartbeat-monitor has been heard from. Check that one is running.";

    private readonly LatestFromLeader<RosterPublished> latest = new(clock);

    public bool WasHeard => latest.WasHeard;

    /// <summary>Null if it is too old to trust.</summary>
    public RosterPublished? Fresh => latest.Fresh;

    /// <exception cref="RefusalException">It is too old to trust.</exception>
    public RosterPublished Require() => Fresh ?? throw RefusalException.Unavailable(NoMonitor);

    public void Update(RosterPublished roster) => latest.Update(roster, roster.Token);

    public Task Consume(ConsumeContext<RosterPublished> context)
    {
        Update(context.Message);
        return Task.CompletedTask;
    }
}
