namespace Holdfast.Worker.Liveness;

/// <param name="Group">Null for the whole machine.</param>
/// <param name="BusySeconds">This and the other times only ever rise.</param>
internal sealed record CpuCounters(
    string? Group,
    double? Cores,
    double? BusySeconds,
    double? SystemSeconds,
    double? ThrottledSeconds);

/// <param name="Group">Null for the whole machine.</param>
/// <param name="SwapBytes">A count that changes by as much as is swapped.</param>
internal sealed record MemoryCounters(string? Group, double? Bytes, double? UsedBytes, double? SwapBytes);

/// <summary>
/// Reads the cgroup that limits this process most tightly, in version 2 or else version 1. One that sets no limit is
/// passed over: its processes compete with the whole machine, and its figures would hide their rivals.
/// </summary>
internal sealed class ControlGroups(SystemFiles files)
{
    private const string Mount = "sys/fs/cgroup";

    public CpuCounters? ReadCpu() =>
        ListAncestors("").Select(CpuOfVersion2).OfType<CpuCounters>().MinBy(cpu => cpu.Cores)
        ?? ListAncestors("cpu").Select(CpuOfVersion1).OfType<CpuCounters>().MinBy(cpu => cpu.Cores);

    public MemoryCounters? ReadMemory() =>
        ListAncestors("").Select(MemoryOfVersion2).OfType<MemoryCounters>().MinBy(memory => memory.Bytes)
        ?? ListAncestors("memory").Select(MemoryOfVersion1).OfType<MemoryCounters>().MinBy(memory => memory.Bytes);

    /// <param name="controller">Empty for version 2.</param>
    public string? FindOwn(string controller) => files.Text("proc/self/cgroup").Split('\n')
        .Select(line => line.Split(':', 3))
        .FirstOrDefault(parts => parts.Length == 3 && parts[1].Split(',').Contains(controller))?[2];

    /// <summary>
    /// This process's group and those above it. A container may see its own group as the topmost. A run's share says
    /// nothing of the machine, so its group is left out.
    /// </summary>
    private IEnumerable<string> ListAncestors(string controller)
    {
        var names = (FindOwn(controller) ?? "").Split('/', StringSplitOptions.RemoveEmptyEntries)
            .Where(name => !name.StartsWith(Shares.CgroupQuota.Prefix, StringComparison.Ordinal))
            .ToList();
        return Enumerable.Range(0, names.Count + 1).Select(depth => $"/{string.Join('/', names.Take(depth))}");
    }

    private CpuCounters? CpuOfVersion2(string group)
    {
        var limit = files.Lines($"{Mount}{group}/cpu.max").FirstOrDefault();
        var cores = SystemFiles.Number(limit, 0) / SystemFiles.Number(limit, 1);
        if (cores is not (> 0 and < double.MaxValue))
        {
            return null;
        }

        var times = files.Lines($"{Mount}{group}/cpu.stat");
        return new(
            group,
            cores,
            SystemFiles.Field(times, "usage_usec") / 1e6,
            SystemFiles.Field(times, "system_usec") / 1e6,
            SystemFiles.Field(times, "throttled_usec") / 1e6);
    }

    private CpuCounters? CpuOfVersion1(string group)
    {
        var limits = $"{Mount}/cpu{group}";
        var accounts = $"{Mount}/cpuacct{group}";
        var cores = files.Number($"{limits}/cpu.cfs_quota_us") / files.Number($"{limits}/cpu.cfs_period_us");
        return cores is > 0 and < double.MaxValue
            ? new(
                group,
                cores,
                files.Number($"{accounts}/cpuacct.usage") / 1e9,
                files.Field($"{accounts}/cpuacct.stat", "system") / WholeMachine.TicksPerSecond,
                files.Field($"{limits}/cpu.stat", "throttled_time") / 1e9)
            : null;
    }

    private MemoryCounters? MemoryOfVersion2(string group)
    {
        var folder = $"{Mount}{group}";
        if (files.Number($"{folder}/memory.max") is not (> 0 and var limit))
        {
            return null;
        }

        var cached = files.Field($"{folder}/memory.stat", "inactive_file") ?? 0;
        var used = files.Number($"{folder}/memory.current") - cached;
        return new(group, limit, used, files.Number($"{folder}/memory.swap.current"));
    }

    private MemoryCounters? MemoryOfVersion1(string group)
    {
        var folder = $"{Mount}/memory{group}";
        if (files.Number($"{folder}/memory.limit_in_bytes") is not (> 0 and var limit))
        {
            return null;
        }

        var details = files.Lines($"{folder}/memory.stat");
        var cached = SystemFiles.Field(details, "total_inactive_file") ?? 0;
        var used = files.Number($"{folder}/memory.usage_in_bytes") - cached;
        return new(group, limit, used, SystemFiles.Field(details, "total_swap"));
    }
}
