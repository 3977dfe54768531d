namespace Holdfast.Contracts;

/// <summary>Sent by each worker every <see cref="Interval"/>, from a thread that does nothing else.</summary>
/// <param name="Copies">How many copies of shards it hosts.</param>
/// <param name="IsLeaving">Whether it has been told to stop, and is waiting to hand over.</param>
public sealed record Heartbeat(string Worker, string Host, int Copies, bool IsLeaving, MachineFigures Figures)
{
    public static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    /// <summary>A name for what may fail together beyond a host, such as a rack. Null if none was given.</summary>
    public string? Zone { get; init; }

    /// <summary>See <see cref="WorkerSite.Key"/>.</summary>
    public string? Key { get; init; }

    /// <summary>
    /// Whether it knows of no run in rounds. Each later one is then a <see cref="MonitorOnlyHeartbeat"/>.
    /// </summary>
    public bool HasNoRounds { get; init; }

    /// <summary>Of its copies in rounds that allow backups.</summary>
    public IReadOnlyList<CopyProgress> Progress { get; init; } = [];

    /// <summary>Null in an embedded run, and whenever the machine has not lately been read.</summary>
    public MachineLoad? Load { get; init; }

    /// <summary>Null in an embedded run, and until the benchmark has been run.</summary>
    public BenchmarkTimes? Benchmark { get; init; }
}

/// <summary>Only the heartbeat-monitor takes this, which spares the services that follow rounds.</summary>
public sealed record MonitorOnlyHeartbeat(Heartbeat Beat);

/// <param name="Cpu">The worker's process's use of a core in the last second, where 1 is a whole core.</param>
/// <param name="Load">The machine's load average over a minute, or 0 where there is none.</param>
public sealed record MachineFigures(
    double Cpu,
    double Load,
    long MemoryBytes,
    long FreeMemoryBytes,
    long FreeDiskBytes);

/// <summary>Asks one worker to try to reach another that has gone quiet, by the path that batches take.</summary>
public sealed record ProbeRequested(Guid Probe, string Prober, string Suspect, TimeSpan Timeout);

public sealed record ProbeReported(Guid Probe, string Suspect, bool WasReached);

/// <summary>The workers that are alive. Sent twice a second, and at once when one dies or joins.</summary>
/// <param name="Token">
/// The sender's fencing token. A roster with a lower one than before is from a deposed leader.
/// </param>
/// <param name="Workers">The latest heartbeat of each, in order of name.</param>
public sealed record RosterPublished(long Token, IReadOnlyList<Heartbeat> Workers)
{
    /// <summary>The last few that died, the latest first. Some may have been restarted since.</summary>
    public IReadOnlyList<LostWorker> Lost { get; init; } = [];
}

/// <param name="HeardAt">The time of its last heartbeat, by the monitor's clock.</param>
public sealed record LostWorker(string Worker, string Host, DateTimeOffset HeardAt);
