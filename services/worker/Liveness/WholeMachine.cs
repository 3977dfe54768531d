namespace Holdfast.Worker.Liveness;

/// <summary>Reads <c>/proc</c>, which describes the whole machine even inside a container.</summary>
internal sealed class WholeMachine(SystemFiles files)
{
    public const double TicksPerSecond = 100;

    private const double BytesPerKilobyte = 1024;
    private const int DiskName = 2;
    private const int DiskBusyMilliseconds = 12;

    public string? ReadKernel() => files.Lines("proc/sys/kernel/random/boot_id").FirstOrDefault()?[0];

    public CpuCounters ReadCpu()
    {
        var lines = files.Lines("proc/stat");
        var cores = lines.Count(line => line[0] is ['c', 'p', 'u', _, ..]);
        var all = lines.Find(line => line[0] == "cpu");

        // The columns are user, nice, system, idle, waiting for a disk, two kinds of interrupt, and stolen.
        double? Seconds(int column) => SystemFiles.Number(all, column) / TicksPerSecond;
        var system = Seconds(3) + Seconds(6) + Seconds(7);
        return new(null, cores > 0 ? cores : null, Seconds(1) + Seconds(2) + system + Seconds(8), system, null);
    }

    public MemoryCounters ReadMemory()
    {
        var memory = files.Lines("proc/meminfo");
        var paging = files.Lines("proc/vmstat");
        var total = SystemFiles.Field(memory, "MemTotal:") * BytesPerKilobyte;
        var available = SystemFiles.Field(memory, "MemAvailable:") * BytesPerKilobyte;
        var pages = SystemFiles.Field(paging, "pswpin") + SystemFiles.Field(paging, "pswpout");
        return new(null, total, total - available, pages * Environment.SystemPageSize);
    }

    public (double? Average, double? ActiveProcesses) ReadLoad()
    {
        var words = files.Lines("proc/loadavg").FirstOrDefault();

        // The thread that reads this is one of those counted.
        return (SystemFiles.Number(words, 0), SystemFiles.Number(words?.ElementAtOrDefault(3)?.Split('/'), 0) - 1);
    }

    /// <returns>For each disk that has been used, how long it has been at work.</returns>
    public Dictionary<string, double> ReadDiskSeconds() => files.Lines("proc/diskstats")
        .Where(line => SystemFiles.Number(line, DiskBusyMilliseconds) > 0)
        .DistinctBy(line => line[DiskName])
        .ToDictionary(line => line[DiskName], line => SystemFiles.Number(line, DiskBusyMilliseconds)!.Value / 1000);
}
