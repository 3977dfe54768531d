namespace Holdfast.HeartbeatMonitor;

public sealed record Verdict(IReadOnlyList<ProbeRequested> Probes, IReadOnlyList<Death> Deaths);

public sealed record Death(string Worker, TimeSpan Silence, bool WasLeaving);
