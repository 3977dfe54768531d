using System.Text.Json;
using Holdfast.Worker.Liveness;

namespace Holdfast.Platform.Tests.Machines;

/// <summary>The gauge, on folders that imitate the kernel's. Readings are ten seconds apart.</summary>
public sealed class GaugeTests : FolderTest
{
    private const string Groups = "sys/fs/cgroup";

    [Fact]
    public void With_no_limit_set_the_figures_are_the_whole_machines()
    {
        var load = Measure(count =>
        {
            PutMachine(count);
            Put("proc/self/cgroup", "4:memory:/\n0::/session");
            Put($"{Groups}/session/cpu.max", "max 100000");
            Put($"{Groups}/session/memory.max", "max");
            Put($"{Groups}/cpu/cpu.cfs_quota_us", "-1");
            Put($"{Groups}/cpu/cpu.cfs_period_us", "100000");
            Put($"{Groups}/memory/memory.limit_in_bytes", "9223372036854771712");
        });

        var expected = new MachineLoad
        {
            Kernel = "a-boot-id",
            Cores = 2,
            MachineCores = 2,
            BusyCores = 1.5,
            SystemCores = 0.5,
            LoadAverage = 1.25,
            ActiveProcesses = 2,
            MemoryBytes = 8000 * 1024,
            UsedMemoryBytes = 2000 * 1024,
            SwapBytesPerSecond = 3 * Environment.SystemPageSize,
            DiskBusy = 0.4,
            Own = new(BusyCores: 0.2, SystemCores: 0.1, LoadAverage: 1, ActiveProcesses: 1, MemoryBytes: 77),
        };
        Assert.Equal(expected, load);
    }

    [Fact]
    public void In_version_two_the_tightest_limit_above_the_process_is_read()
    {
        var load = Measure(count =>
        {
            PutMachine(count);
            Put("proc/self/cgroup", "0::/pod/container");
            Put($"{Groups}/pod/container/cpu.max", "150000 100000");
            Put($"{Groups}/pod/cpu.max", "50000 100000");
            Put(
                $"{Groups}/pod/cpu.stat",
                $"usage_usec {count * 4e6}\nsystem_usec {count * 1e6}\nthrottled_usec {count * 2e6}");
            Put($"{Groups}/pod/memory.max", "1000");
            Put($"{Groups}/pod/memory.current", "700");
            Put($"{Groups}/pod/memory.stat", "anon 400\ninactive_file 200");
            Put($"{Groups}/pod/memory.swap.current", $"{900 - (count * 50)}");
        });

        AssertLimited("/pod", load);
    }

    [Fact]
    public void In_version_one_a_container_finds_its_own_group_at_the_top()
    {
        var load = Measure(count =>
        {
            PutMachine(count);
            Put("proc/self/cgroup", "4:memory:/docker/abc\n2:cpu,cpuacct:/docker/abc\n0::/");
            Put($"{Groups}/cpu/cpu.cfs_quota_us", "50000");
            Put($"{Groups}/cpu/cpu.cfs_period_us", "100000");
            Put($"{Groups}/cpu/cpu.stat", $"nr_throttled 5\nthrottled_time {count * 2e9}");
            Put($"{Groups}/cpuacct/cpuacct.usage", $"{count * 4e9}");
            Put($"{Groups}/cpuacct/cpuacct.stat", $"user 1\nsystem {count * 100}");
            Put($"{Groups}/memory/memory.limit_in_bytes", "1000");
            Put($"{Groups}/memory/memory.usage_in_bytes", "700");
            Put($"{Groups}/memory/memory.stat", $"total_inactive_file 200\ntotal_swap {count * 50}");
        });

        AssertLimited("/", load);
    }

    [Fact]
    public void A_counter_that_falls_gives_no_rate() => Assert.Null(Measure(count => PutMachine(5 - count)).BusyCores);

    [Fact]
    public void Without_any_files_nothing_is_known() =>
        Assert.Equal(new MachineLoad(), Measure(_ => { }) with { Own = default });

    [Theory]
    [InlineData("")]
    [InlineData("NaN NaN NaN NaN/1")]
    [InlineData("-5 -5 -5 -5/1")]
    [InlineData("1e999 0")]
    [InlineData("cpu\nMemTotal: Infinity\n0::")]
    public void Files_that_hold_nonsense_give_no_figures(string text)
    {
        string[] files = ["proc/stat", "proc/loadavg", "proc/meminfo", "proc/diskstats", "proc/self/cgroup"];
        string[] limits = [$"{Groups}/cpu.max", $"{Groups}/memory.max", $"{Groups}/cpu/cpu.cfs_quota_us"];

        var load = Measure(_ => Array.ForEach([.. files, .. limits], file => Put(file, text)));

        Assert.Equal(new MachineLoad(), load with { Own = default });
    }

    private static void AssertLimited(string group, MachineLoad load)
    {
        Assert.Equal((group, group), (load.CpuGroup, load.MemoryGroup));
        Assert.Equal((0.5, 0.4, 0.1, 0.2), (load.Cores, load.BusyCores, load.SystemCores, load.Throttled));
        Assert.Equal((1000, 500, 5), (load.MemoryBytes, load.UsedMemoryBytes, load.SwapBytesPerSecond));
        Assert.Equal((2, 1.25), (load.MachineCores, load.LoadAverage));
    }

    private MachineLoad Measure(Action<int> putFiles)
    {
        var gauge = new LoadGauge(new SystemFiles(Folder));
        MachineLoad Read(int count, double seconds)
        {
            putFiles(count);
            var load = gauge.Read(seconds, new OwnCounters(2 * count, count, MemoryBytes: 77, IsWorking: true));

            // JSON cannot hold NaN, so one such figure would stop the worker's heartbeats.
            return JsonSerializer.Deserialize<MachineLoad>(JsonSerializer.Serialize(load))!;
        }

        Read(count: 1, seconds: 0);
        return Read(count: 2, seconds: 10);
    }

    private void PutMachine(int count)
    {
        Put("proc/sys/kernel/random/boot_id", "a-boot-id");
        Put("proc/stat", $"cpu  {count * 1000} 0 {count * 500} {count * 500} 0 0 0 0 0 0\ncpu0 1\ncpu1 1\nctxt 9");
        Put("proc/loadavg", "1.25 2.00 3.00 3/308 25484");
        Put("proc/meminfo", "MemTotal:   8000 kB\nMemFree:   1000 kB\nMemAvailable:   6000 kB");
        Put("proc/vmstat", $"pswpin {count * 10}\npswpout {count * 20}");
        Put("proc/diskstats", $"8 0 sda 1 1 1 1 1 1 1 1 0 {count * 1000}\n8 1 sdb 1 1 1 1 1 1 1 1 0 {count * 4000}");
    }

    private void Put(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(path))!);
        Write(path, $"{text}\n");
    }
}
