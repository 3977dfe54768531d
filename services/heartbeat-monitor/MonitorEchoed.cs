namespace Holdfast.HeartbeatMonitor;

/// <summary>
/// From a monitor to itself, through the queue that heartbeats take. Once it is back, so is every heartbeat that the
/// broker had when it was sent.
/// </summary>
/// <param name="SentAt">By that monitor's own clock.</param>
public sealed record MonitorEchoed(Guid Monitor, TimeSpan SentAt);
