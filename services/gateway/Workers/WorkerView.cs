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
}
