namespace Holdfast.Worker.Liveness;

/// <summary>What this process has used so far, and whether it hosts a copy now.</summary>
internal readonly record struct OwnCounters(double BusySeconds, double SystemSeconds, long MemoryBytes, bool IsWorking);

/// <summary>Turns successive readings of the kernel's counters into a <see cref="MachineLoad"/>.</summary>
internal sealed class LoadGauge(SystemFiles files)
{
    private const double WindowSeconds = 5;

    /// <summary>The kernel's, so that our part of the load average fades as the whole does.</summary>
    private const double LoadWindowSeconds = 60;

    private readonly WholeMachine machine = new(files);
    private readonly ControlGroups groups = new(files);
    private readonly MovingAverage ownLoad = new(LoadWindowSeconds);
    private readonly Dictionary<string, MovingAverage> averages = [];
    private (string? Cpu, string? Memory) lastGroups;

    /// <param name="seconds">Since the last reading. The first has no rates.</param>
    public MachineLoad Read(double seconds, OwnCounters own)
    {
        var allCpu = machine.ReadCpu();
        var allMemory = machine.ReadMemory();

        // A limit above what the machine has is none. Version 1 writes "no limit" as a huge number.
        var cpu = groups.ReadCpu() is { } quota && !(quota.Cores > allCpu.Cores) ? quota : allCpu;
        var memory = groups.ReadMemory() is { } cap && cap.Bytes <= (allMemory.Bytes ?? 1e15) ? cap : allMemory;
        if (lastGroups != (cpu.Group, memory.Group))
        {
            // One group's counters cannot be compared with another's.
            lastGroups = (cpu.Group, memory.Group);
            averages.Clear();
        }

        var (load, active) = machine.ReadLoad();
        return new MachineLoad
        {
            Kernel = machine.ReadKernel(),
            CpuGroup = cpu.Group,
            MemoryGroup = memory.Group,
            Cores = cpu.Cores,
            BusyCores = Average("busy").AddRise(cpu.BusySeconds, seconds),
            SystemCores = Average("system").AddRise(cpu.SystemSeconds, seconds),
            Throttled = Average("throttled").AddRise(cpu.ThrottledSeconds, seconds),
            MachineCores = allCpu.Cores,
            LoadAverage = load,
            ActiveProcesses = Average("active").Add(active, seconds),
            MemoryBytes = Sound(memory.Bytes),
            UsedMemoryBytes = Sound(memory.UsedBytes),
            SwapBytesPerSecond = Average("swap").AddRiseOrFall(memory.SwapBytes, seconds),
            DiskBusy = machine.ReadDiskSeconds().Max(disk => Average($"/{disk.Key}").AddRise(disk.Value, seconds)),
            Own = ReadOwn(seconds, own),
        };
    }

    private static double? Sound(double? figure) => figure is { } known && Figure.IsSound(known) ? known : null;

    private OwnUse ReadOwn(double seconds, OwnCounters own)
    {
        var busy = Average("own busy").AddRise(own.BusySeconds, seconds) ?? 0;

        // A working thread counts in the load average whether it has a core or waits for one.
        var active = Math.Max(busy, own.IsWorking ? 1 : 0);
        return new OwnUse(
            busy,
            Average("own system").AddRise(own.SystemSeconds, seconds) ?? 0,
            ownLoad.Add(active, seconds) ?? 0,
            Average("own active").Add(active, seconds) ?? 0,
            own.MemoryBytes);
    }

    private MovingAverage Average(string name) =>
        averages.GetValueOrDefault(name) ?? (averages[name] = new MovingAverage(WindowSeconds));
}
