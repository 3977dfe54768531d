using Holdfast.Profiler.Machines;
using static Holdfast.Platform.Tests.Machines.Beats;

namespace Holdfast.Platform.Tests.Machines;

public sealed class SlowdownTests
{
    private static readonly Machine Calm = new("host", []) { Cores = 4 };

    private readonly SlowdownModel model = new();

    [Fact]
    public void Before_it_has_learned_anything_it_expects_cores_to_be_shared_fairly()
    {
        Assert.Equal(1, model.Forecast(Calm));
        Assert.Equal(3, model.Forecast(Calm with { LoadPerCore = 3, ProcessesPerCore = 3 }), tolerance: 1e-9);
    }

    [Fact]
    public void It_learns_which_figures_slow_these_machines_and_blames_none_for_our_own_load()
    {
        static double Truth(Machine machine) => Math.Exp(machine.CpuShare + (0.5 * machine.MemoryShare));

        var random = new Random(1);
        for (var count = 0; count < 2000; count++)
        {
            var machine = Calm with
            {
                CpuShare = random.NextDouble(),
                MemoryShare = random.NextDouble(),
                LoadPerCore = 4 * random.NextDouble(),
                OwnProcessesPerCore = 1 + random.NextDouble(),
            };
            var noise = 1 + (0.2 * random.NextDouble());
            model.Learn(machine, Truth(machine) * machine.OwnProcessesPerCore * noise);
        }

        var busy = Calm with { CpuShare = 0.8, MemoryShare = 0.6, LoadPerCore = 4, OwnProcessesPerCore = 2 };
        Assert.Equal(1, model.Forecast(busy) / Truth(busy), tolerance: 0.05);
    }

    [Fact]
    public void Nothing_teaches_it_that_load_makes_a_machine_faster()
    {
        var busy = Calm with { CpuShare = 1 };
        for (var count = 0; count < 100; count++)
        {
            model.Learn(Calm, slowdown: 5);
            model.Learn(busy, slowdown: 1);
        }

        Assert.Equal(1, model.Forecast(busy));
    }

    [Fact]
    public void The_ranking_learns_from_each_new_repeat_and_not_from_hearing_one_again()
    {
        var ranking = new MachineRanking(new Thresholds());
        double Hear(int repeat)
        {
            var half = Of("half", Idle with { BusyCores = 2 }) with { Benchmark = new(repeat, 1e-4, 2e-4) };
            var idle = Of("idle") with { Benchmark = new(repeat, 1e-4, 1e-4) };
            return ranking.Rank([half, idle], Midnight)[1].Slowdown;
        }

        var repeated = Enumerable.Repeat(1, 50).Select(Hear).ToList();
        var learned = Enumerable.Range(2, 500).Select(Hear).ToList();

        Assert.Single(repeated.Distinct());
        Assert.Equal(2, learned[^1], tolerance: 0.1);
    }
}
