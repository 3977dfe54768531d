using Holdfast.Profiler.Machines;
using static Holdfast.Platform.Tests.Machines.Beats;

namespace Holdfast.Platform.Tests.Machines;

public sealed class RankingTests
{
    /// <summary>Each gives a machine that uses this multiple of what one threshold allows.</summary>
    private static readonly Dictionary<string, Func<double, MachineLoad>> Loads = new()
    {
        ["CPU"] = times => Idle with { BusyCores = times * 0.7 * 4 },
        ["system CPU"] = times => Idle with { BusyCores = 2, SystemCores = times * 0.35 * 4 },
        ["load"] = times => Idle with { LoadAverage = times * 3 * 4 },
        ["memory"] = times => Idle with { UsedMemoryBytes = times * 5 * Gigabyte },
        ["swapping"] = times => Idle with { SwapBytesPerSecond = times * 64 * 1024 },
        ["disk"] = times => Idle with { DiskBusy = times * 0.3 },
        ["latency"] = times => Idle with { LatencySeconds = times * 0.005 },
    };

    public static TheoryData<string> Causes => [.. Loads.Keys];

    [Fact]
    public void Workers_are_ranked_by_their_speed_relative_to_the_median()
    {
        var ranks = Rank(Of("slow", speed: 1), Of("fast", speed: 4), Of("usual", speed: 2));

        Assert.Equal(["fast", "usual", "slow"], ranks.Select(rank => rank.Worker));
        Assert.Equal([2, 1, 0.5], ranks.Select(rank => rank.Speed!.Value));
        Assert.Equal([2, 1, 0.5], ranks.Select(rank => rank.Standing));
    }

    [Fact]
    public void Speeds_that_differ_only_by_noise_leave_the_order_by_name()
    {
        var ranks = Rank(
            Of("w-10", speed: 1.04),
            Of("w-2", speed: 1),
            Of("w-1", speed: 0.96),
            Of("w-4", speed: 2.04),
            Of("w-3", speed: 2),
            Of("w-6", speed: 0.51),
            Of("w-5", speed: 0.5));

        Assert.Equal(["w-3", "w-4", "w-1", "w-2", "w-10", "w-5", "w-6"], ranks.Select(rank => rank.Worker));
    }

    [Theory]
    [MemberData(nameof(Causes))]
    public void A_machine_over_a_threshold_ranks_last_however_fast_it_is(string cause)
    {
        var ranks = Rank(Of("over", Loads[cause](1.02), speed: 9), Of("under", Loads[cause](0.98)));

        Assert.Equal(("under", null), (ranks[0].Worker, ranks[0].Out));
        Assert.StartsWith(cause, ranks[1].Out);
    }

    [Fact]
    public void A_machine_that_is_already_working_may_have_more_of_its_memory_in_use()
    {
        var ranks = Rank(
            Of("kept", Idle with { UsedMemoryBytes = 6.9 * Gigabyte }) with { Copies = 1 },
            Of("full", Idle with { UsedMemoryBytes = 7.1 * Gigabyte }) with { Copies = 1 });

        Assert.Equal([null, "memory 71%, over 70%"], ranks.Select(rank => rank.Out));
    }

    [Fact]
    public void A_large_machine_stays_in_while_it_has_a_usual_one_to_spare()
    {
        var large = new MachineLoad { Cores = 64, BusyCores = 56, MemoryBytes = 1e11, UsedMemoryBytes = 8e10 };

        Assert.All(Rank(Of("large", large), Of("a"), Of("b")), rank => Assert.Null(rank.Out));
        Assert.NotNull(Rank(Of("large", large with { BusyCores = 62 }), Of("a"), Of("b"))[2].Out);
    }

    [Theory]
    [InlineData("one-host")]
    [InlineData(null)]
    public void Our_own_workers_load_does_not_count_even_from_containers_with_other_host_names(string? host)
    {
        var load = Occupied with
        {
            Kernel = "shared",
            LoadAverage = 16,
            ActiveProcesses = 16,
            UsedMemoryBytes = 8 * Gigabyte,
            Own = new(BusyCores: 0.25, SystemCores: 0, LoadAverage: 1, ActiveProcesses: 1, Gigabyte / 2),
        };
        Heartbeat[] workers = [.. Enumerable.Range(1, 16).Select(number => Of($"w-{number}", load, host: host))];

        Assert.All(Rank(workers), rank => Assert.Equal((1, null), (rank.Slowdown, rank.Out)));
        Assert.All(Rank(workers[..2]), rank => Assert.NotNull(rank.Out));
    }

    [Fact]
    public void A_worker_with_a_fifth_of_a_core_is_five_times_slower_than_its_neighbours()
    {
        var capped = Idle with { CpuGroup = "/capped", Cores = 0.2 };

        var ranks = Rank(Of("a", capped, host: "host"), Of("b", host: "host"), Of("c", host: "host"));

        Assert.Equal(new WorkerRank("a", Speed: 1, Slowdown: 5, Standing: 0.2, Out: null), ranks[2]);
    }

    [Fact]
    public void A_quota_does_not_hide_that_its_host_is_occupied()
    {
        var capped = Idle with { CpuGroup = "/capped", Cores = 0.2 };

        var ranks = Rank(Of("a", capped, host: "host"), Of("b", Occupied, host: "host"));

        Assert.Equal(("a", "CPU 100%, over 70%"), (ranks[1].Worker, ranks[1].Out));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.MaxValue)]
    [InlineData(-1)]
    [InlineData(0)]
    public void A_worker_whose_figures_are_nonsense_counts_as_a_usual_one(double bad)
    {
        var load = new MachineLoad { Own = new(bad, bad, bad, bad, bad) };
        foreach (var figure in typeof(MachineLoad).GetProperties().Where(each => each.PropertyType == typeof(double?)))
        {
            figure.SetValue(load, bad);
        }

        var ranking = new MachineRanking(new Thresholds());
        Heartbeat[] Roster(int repeat) =>
        [
            Of("bad", load) with { Benchmark = new(repeat, bad, bad) },
            Of("half-bad") with { Benchmark = new(repeat, 1e-4, bad) },
            Of("silent") with { Load = null, Benchmark = null },
            Of("sound"),
            Of("sound"),
            Of("nameless") with { Worker = null! },
        ];
        ranking.Rank(Roster(repeat: 1), Midnight);
        var ranks = ranking.Rank(Roster(repeat: 2), Midnight);

        Assert.Equal([null, 1, null, 1], ranks.Select(rank => rank.Speed));
        Assert.All(ranks, rank => Assert.Equal((1, 1, null), (rank.Slowdown, rank.Standing, rank.Out)));
    }

    private static List<WorkerRank> Rank(params Heartbeat[] roster) =>
        new MachineRanking(new Thresholds()).Rank(roster, Midnight);
}
