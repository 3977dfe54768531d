namespace Holdfast.Profiler.Machines;

/// <summary>Sorts a roster's workers into machines, and tells our own load on each from everything else.</summary>
public static class MachineGrouping
{
    private static readonly MachineLoad Unknown = new();

    public static List<Machine> Of(IEnumerable<Heartbeat> roster)
    {
        // A malformed message is deserialized with nulls in it.
        var workers = roster.Where(beat => beat is { Worker: not null, Host: not null })
            .DistinctBy(beat => beat.Worker)
            .ToList();
        var ours = new Dictionary<Scope, OwnUse>();
        foreach (var beat in workers)
        {
            foreach (var scope in ScopesOf(beat).Distinct())
            {
                ours[scope] = Sum(ours.GetValueOrDefault(scope), LoadOf(beat).Own);
            }
        }

        return
        [
            .. workers
                .GroupBy(beat => (beat.Host, LoadOf(beat).Kernel, LoadOf(beat).CpuGroup, LoadOf(beat).MemoryGroup))
                .Select(machine => Describe([.. machine], ours)),
        ];
    }

    private static Machine Describe(List<Heartbeat> workers, Dictionary<Scope, OwnUse> ours)
    {
        // Each worker reads the figures at its own moment. The median gives all of them the same verdict.
        double Usual(Func<MachineLoad, double?> figure) =>
            Figure.Median(workers.Select(beat => figure(LoadOf(beat)) ?? double.NaN).Where(Figure.IsSound));

        var scopes = ScopesOf(workers[0]);
        var inMachine = ours[scopes[0]];
        var inCpu = ours[scopes[1]];
        var inMemory = ours[scopes[2]];
        var cores = Usual(load => load.Cores);
        var allCores = Usual(load => load.MachineCores);
        var busy = Usual(load => load.BusyCores);
        var memory = Usual(load => load.MemoryBytes);
        return new Machine(workers[0].Host, workers)
        {
            Cores = cores,
            MemoryBytes = memory,
            HasQuota = LoadOf(workers[0]).CpuGroup is not null,
            CpuShare = Share(busy - inCpu.BusyCores, cores),
            SystemShare = Share(Usual(load => load.SystemCores) - inCpu.SystemCores, cores),
            LoadPerCore = Ratio(Usual(load => load.LoadAverage) - inMachine.LoadAverage, allCores),
            ProcessesPerCore = Ratio(Usual(load => load.ActiveProcesses) - inMachine.ActiveProcesses, allCores),
            Throttled = Share(Usual(load => load.Throttled), 1) * Share(busy - inCpu.BusyCores, busy),
            MemoryShare = Share(Usual(load => load.UsedMemoryBytes) - inMemory.MemoryBytes, memory),
            SwapBytesPerSecond = Usual(load => load.SwapBytesPerSecond),
            DiskBusy = Share(Usual(load => load.DiskBusy), 1),
            LatencySeconds = Usual(load => load.LatencySeconds),
            OwnProcessesPerCore = Ratio(inMachine.ActiveProcesses, allCores),
        };
    }

    private static MachineLoad LoadOf(Heartbeat beat) => beat.Load ?? Unknown;

    /// <returns>The whole machine, what the CPU figures cover, and what the memory figures cover.</returns>
    private static Scope[] ScopesOf(Heartbeat beat)
    {
        var load = LoadOf(beat);
        var whole = new Scope(load.Kernel ?? beat.Host, null, null);

        // Each container may call its own group by the same name.
        Scope Within(string? group) => group is null ? whole : whole with { Host = beat.Host, Group = group };
        return [whole, Within(load.CpuGroup), Within(load.MemoryGroup)];
    }

    private static OwnUse Sum(OwnUse sum, OwnUse more) => new(
        sum.BusyCores + Figure.OrZero(more.BusyCores),
        sum.SystemCores + Figure.OrZero(more.SystemCores),
        sum.LoadAverage + Figure.OrZero(more.LoadAverage),
        sum.ActiveProcesses + Figure.OrZero(more.ActiveProcesses),
        sum.MemoryBytes + Figure.OrZero(more.MemoryBytes));

    private static double Ratio(double part, double whole) => Figure.OrZero(part / whole);

    private static double Share(double part, double whole) => Math.Min(1, Ratio(part, whole));

    private sealed record Scope(string Kernel, string? Host, string? Group);
}
