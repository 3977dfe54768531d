using System.Diagnostics;
using System.Globalization;

namespace Holdfast.Worker.Liveness;

/// <summary>Reads this process's and its machine's figures. One that the system does not give is 0.</summary>
internal sealed class MachineGauge
{
    /// <summary>Reading them costs more than all the rest of a heartbeat.</summary>
    private static readonly TimeSpan Life = TimeSpan.FromSeconds(1);

    private MachineFigures? latest;
    private long lastRead = Stopwatch.GetTimestamp();
    private TimeSpan lastCpu = Environment.CpuUsage.TotalTime;

    public MachineFigures Read() =>
        latest is not null && Stopwatch.GetElapsedTime(lastRead) < Life ? latest : latest = Measure();

    private MachineFigures Measure()
    {
        var now = Stopwatch.GetTimestamp();
        var cpu = Environment.CpuUsage.TotalTime;
        var share = (cpu - lastCpu).TotalSeconds / Math.Max(Stopwatch.GetElapsedTime(lastRead, now).TotalSeconds, 0.01);
        lastRead = now;
        lastCpu = cpu;

        // The collector's figures respect a container's limit, which /proc/meminfo does not.
        var memory = GC.GetGCMemoryInfo();
        var free = memory.TotalAvailableMemoryBytes - Math.Max(memory.MemoryLoadBytes, Environment.WorkingSet);
        return new MachineFigures(
            Math.Round(share, 3),
            OrZero(() => double.Parse(File.ReadAllText("/proc/loadavg").Split(' ')[0], CultureInfo.InvariantCulture)),
            Environment.WorkingSet,
            Math.Max(0, free),
            (long)OrZero(() => new DriveInfo(Path.GetTempPath()).AvailableFreeSpace));
    }

    private static double OrZero(Func<double> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (
            error is IOException or UnauthorizedAccessException or FormatException or ArgumentException)
        {
            return 0;
        }
    }
}
