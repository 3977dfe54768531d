using Holdfast.Engine;
using Holdfast.Worker.Shares;

namespace Holdfast.Platform.Tests.Shares;

public sealed class MonitorTests
{
    [Fact]
    public void Only_stretches_that_were_neither_undone_nor_repeated_count_as_in_the_papers_figure_3()
    {
        var cpu = 0.0;
        var monitor = new SpeedMonitor(() => cpu);
        void Run(double first, double end, double seconds)
        {
            monitor.Begin();
            cpu += seconds;
            monitor.End(first, end);
        }

        monitor.Restart(10);
        Run(10, 30, seconds: 1);
        Run(30, 50, seconds: 2);
        monitor.RollBack(40);
        Run(40, 50, seconds: 4);
        Run(50, 70, seconds: 8);

        Assert.Equal(new SpeedSample(ModelSeconds: 15, CleanSeconds: 9, Advance: 40), monitor.Read());
    }

    [Fact]
    public void Waiting_does_not_hide_a_workers_speed()
    {
        var busy = new CpuMeasure("host", Share: 50, Seconds: 1, 0.5, 0.5, 0.5, Advance: 100);

        Assert.Equal(100, busy.FindSpeed());
        Assert.Equal(100, (busy with { Seconds = 10 }).FindSpeed());
    }

    [Theory]
    [InlineData(5)]
    [InlineData(37)]
    [InlineData(100)]
    public void A_duty_cycle_keeps_to_its_share_though_every_rest_overshoots(double share)
    {
        var (cycle, random, wall, cpu) = (new DutyCycle(), new Random(1), 0.0, 0.0);
        while (wall < 100)
        {
            var work = 0.01 * random.NextDouble();
            (wall, cpu) = (wall + work, cpu + work);
            var rest = cycle.FindSleepSeconds(share, wall, cpu);
            wall += rest > 0.001 ? rest + 0.002 : 0;
        }

        Assert.Equal(share, 100 * cpu / wall, tolerance: 0.1);
    }
}
