namespace Holdfast.Gateway.Workers;

/// <summary>A worker as the API shows it, which must not change when the bus's messages do.</summary>
/// <param name="Cpu">1 is a whole core.</param>
public sealed record WorkerView(
    string Name,
    string Host,
    int Copies,
    bool Leaving,
    double Cpu,
    double Load,
    long MemoryBytes,
    long FreeMemoryBytes,
    long FreeDiskBytes)
{
    /// <summary>From 1. It is null while no profiler ranks the worker, as are speed, slowdown and out.</summary>
    public int? Rank { get; init; }

    /// <summary>By the benchmark, where the median worker has 1.</summary>
    public double? Speed { get; init; }

    /// <summary>How many times as long work is expected to take, because of others' load.</summary>
    public double? Slowdown { get; init; }

    /// <summary>Why its machine is too busy to be chosen, if it is.</summary>
    public string? Out { get; init; }

    public bool Quarantined { get; init; }

    internal static WorkerView Of(Heartbeat beat) => new(
        beat.Worker,
        beat.Host,
        beat.Copies,
        beat.IsLeaving,
        Math.Round(beat.Figures.Cpu, 3),
        beat.Figures.Load,
        beat.Figures.MemoryBytes,
        beat.Figures.FreeMemoryBytes,
        beat.Figures.FreeDiskBytes);

    internal WorkerView Ranked(int place, WorkerRank rank) => this with
    {
        Rank = place,
        Speed = rank.Speed is { } speed ? Math.Round(speed, 3) : null,
        Slowdown = Math.Round(rank.Slowdown, 3),
        Out = rank.Out,
    };
}
