using Holdfast.Worker.Shares;

namespace Holdfast.Platform.Tests.Shares;

/// <summary>Folders stand in for the kernel's, so that both versions are tried on any machine.</summary>
public sealed class CgroupTests : IDisposable
{
    private readonly string root = Directory.CreateTempSubdirectory("holdfast-").FullName;

    public void Dispose() => Directory.Delete(root, recursive: true);

    [Theory]
    [InlineData("0::/ours", "ours", "cpu.max", "7500 20000", "max 20000")]
    [InlineData("3:cpu,cpuacct:/ours\n0::/other", "cpu/ours", "cpu.cfs_quota_us", "7500", "-1")]
    public async Task The_process_moves_to_a_group_with_a_quota_and_back(
        string own,
        string folder,
        string file,
        string limited,
        string lifted)
    {
        var (home, group) = ($"sys/fs/cgroup/{folder}", $"sys/fs/cgroup/{folder}/holdfast-share-7");
        Put("proc/self/cgroup", own);
        Array.ForEach(
            [$"{home}/cgroup.procs", $"{group}/cgroup.procs", $"{group}/{file}", $"{group}/cpu.cfs_period_us"],
            path => Put(path, "what it held before"));
        var cap = new CpuCap(new CgroupQuota(root, parent: null, process: 7), ownsProcess: true, TimeProvider.System);

        cap.Set(37.5);
        await cap.Applied;
        Assert.Equal((limited, "7", null), (Get($"{group}/{file}"), Get($"{group}/cgroup.procs"), cap.Warning));

        cap.Set(null);
        await cap.Applied;
        Assert.Equal((lifted, "7"), (Get($"{group}/{file}"), Get($"{home}/cgroup.procs")));
    }

    [Fact]
    public async Task A_group_with_no_cpu_controller_gives_a_warning_and_is_removed()
    {
        Put("cgroup.procs", "");
        var cap = new CpuCap(new CgroupQuota(root, root, process: 7), ownsProcess: true, TimeProvider.System);

        cap.Set(50);
        await cap.Applied;

        Assert.Contains("HOLDFAST_CGROUP", cap.Warning);
        Assert.Empty(Directory.GetDirectories(root));
    }

    private void Put(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Join(root, path))!);
        File.WriteAllText(Path.Join(root, path), text);
    }

    private string Get(string path) => File.ReadAllText(Path.Join(root, path));
}
