using Holdfast.Hosting;

namespace Holdfast.Profiler.Machines;

/// <summary>
/// How busy others may keep a machine before it is ranked last. The defaults are those of section 4.4 of Sui,
/// Malensek, Harvey and Pallickara, who allow no swapping at all; here a few stray pages are forgiven.
/// </summary>
public sealed record Thresholds
{
    private const double BytesPerKilobyte = 1024;

    public int CpuPercent { get; init; } = 70;

    public int SystemPercent { get; init; } = 35;

    public int LoadPerCore { get; init; } = 3;

    /// <summary>For a machine that hosts no copy.</summary>
    public int MemoryPercent { get; init; } = 50;

    public int WorkingMemoryPercent { get; init; } = 70;

    public int SwapKilobytesPerSecond { get; init; } = 64;

    public int DiskPercent { get; init; } = 30;

    public TimeSpan Latency { get; init; } = TimeSpan.FromMilliseconds(5);

    public static Thresholds FromEnvironment()
    {
        static int Percent(string name, int fallback) => Variables.Integer(name, fallback, min: 0, max: 100);
        static int Count(string name, int fallback) => Variables.Integer(name, fallback, min: 0, max: 1_000_000);

        var usual = new Thresholds();
        return new Thresholds
        {
            CpuPercent = Percent("HOLDFAST_MAX_CPU_PERCENT", usual.CpuPercent),
            SystemPercent = Percent("HOLDFAST_MAX_SYSTEM_PERCENT", usual.SystemPercent),
            LoadPerCore = Count("HOLDFAST_MAX_LOAD_PER_CORE", usual.LoadPerCore),
            MemoryPercent = Percent("HOLDFAST_MAX_MEMORY_PERCENT", usual.MemoryPercent),
            WorkingMemoryPercent = Percent("HOLDFAST_MAX_WORKING_MEMORY_PERCENT", usual.WorkingMemoryPercent),
            SwapKilobytesPerSecond = Count("HOLDFAST_MAX_SWAP_KB", usual.SwapKilobytesPerSecond),
            DiskPercent = Percent("HOLDFAST_MAX_DISK_PERCENT", usual.DiskPercent),
            Latency = Variables.Duration("HOLDFAST_MAX_LATENCY", usual.Latency),
        };
    }

    /// <summary>A large machine is exempt while it has as much free as the median one has in all (4.5.1).</summary>
    /// <returns>The first threshold that the machine is over, in words. Null if there is none.</returns>
    public string? FindExceeded(Machine machine, double usualCores, double usualMemoryBytes)
    {
        var hasSpareCores = machine.Cores * (1 - machine.CpuShare) >= usualCores;
        var hasSpareMemory = machine.MemoryBytes * (1 - machine.MemoryShare) >= usualMemoryBytes;
        var memoryPercent = machine.Workers.Any(beat => beat.Copies > 0) ? WorkingMemoryPercent : MemoryPercent;
        return (hasSpareCores ? null : FindExceededCpu(machine))
            ?? Over("load per core", machine.LoadPerCore, LoadPerCore, "")
            ?? (hasSpareMemory ? null : Over("memory", 100 * machine.MemoryShare, memoryPercent, "%"))
            ?? Over("swapping", machine.SwapBytesPerSecond / BytesPerKilobyte, SwapKilobytesPerSecond, " kB/s")
            ?? Over("disk", 100 * machine.DiskBusy, DiskPercent, "%")
            ?? Over("latency", 1000 * machine.LatencySeconds, Latency.TotalMilliseconds, " ms");
    }

    private static string? Over(string what, double figure, double most, string unit) =>
        figure > most ? $"{what} {figure:0.#}{unit}, over {most:0.###}{unit}" : null;

    private string? FindExceededCpu(Machine machine) => Over("CPU", 100 * machine.CpuShare, CpuPercent, "%")
        ?? Over("system CPU", 100 * machine.SystemShare, SystemPercent, "%");
}
