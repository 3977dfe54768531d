namespace Holdfast.Platform.Tests.Machines;

/// <summary>Heartbeats from imagined machines.</summary>
internal static class Beats
{
    public const double Gigabyte = 1e9;

    public static readonly DateTimeOffset Midnight = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static readonly MachineLoad Idle = new() { Cores = 4, MachineCores = 4, MemoryBytes = 10 * Gigabyte };

    public static readonly MachineLoad Occupied = Idle with { BusyCores = 4 };

    /// <summary>Each has a machine to itself, unless a host is named.</summary>
    public static Heartbeat Of(string name, MachineLoad? load = null, double speed = 1, string? host = null) =>
        new(name, host ?? $"host-of-{name}", Copies: 0, IsLeaving: false, new(0, 0, 0, 0, 0))
        {
            Load = load ?? Idle,
            Benchmark = new(Repeat: 1, BestSeconds: 1e-4 / speed, LatestSeconds: 1e-4 / speed),
        };
}
