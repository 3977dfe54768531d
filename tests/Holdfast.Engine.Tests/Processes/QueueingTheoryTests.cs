using System.Collections.Immutable;
using Holdfast.Engine.Partitioning;
using Holdfast.Sdk.Processes;

namespace Holdfast.Engine.Tests.Processes;

public sealed class QueueingTheoryTests
{
    [Theory]
    [InlineData(3, 4.444)]
    [InlineData(4, 0.8696)]
    public void The_wait_in_an_M_M_c_queue_is_Erlangs(int servers, double wait)
    {
        var metrics = Simulation.Run(MMc(servers, lookahead: 100), new Way(), new() { Until = 4e6 }).Metrics;

        Assert.Equal(wait, metrics["servers-wait"], 0.03 * wait);
        Assert.Equal(0.2 * wait, metrics["servers-queue"], 0.03 * 0.2 * wait);
        Assert.Equal(2.0 / servers, metrics["servers-utilisation"], 0.005);
    }

    [Fact]
    public void Preemptive_priorities_give_each_class_its_time_in_the_system()
    {
        var model = new Story<Station>(
            story => new(new(1, null, Preemption.Resume), [.. story.Times], 2, 0.3, 1),
            lookahead: 100);

        var metrics = Simulation.Run(model, new Way(), new() { Until = 1e6 }).Metrics;

        Assert.Equal(1.4286, metrics["first"], 0.03);
        Assert.Equal(3.5714, metrics["second"], 0.1);
    }

    [Fact]
    public void A_timetable_gives_each_interval_its_mean_number_of_arrivals()
    {
        var timetable = new Timetable(5, [0.02, 0, 0.3]);
        var random = RandomKey.Of(1, 1).Stream();
        var counts = new int[3];
        for (var time = timetable.NextGap(0, ref random); time < 15e6; time += timetable.NextGap(time, ref random))
        {
            counts[(long)(time / 5) % 3]++;
        }

        Assert.Equal(20_000, counts[0], 4 * Math.Sqrt(20_000));
        Assert.Equal(0, counts[1]);
        Assert.Equal(300_000, counts[2], 4 * Math.Sqrt(300_000));
    }

    [Fact]
    public void Once_their_tables_have_grown_processes_allocate_nothing()
    {
        var team = Simulation.Form(MMc(3), new Way(), new(), Tiling.Blocks(1, 1), new Random(1));
        team.Start(1);
        team.RunRound(100_000);

        // A table may still meet a new peak now and then, but a cost for each process would be in every round.
        var least = Enumerable.Range(0, 5).Min(_ =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            team.RunRound(1000);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        });

        Assert.Equal(0, least);
        Assert.True(team.IsRunning);
    }

    private static Story<Station> MMc(int servers, double lookahead = 0) =>
        new(story => new(new(servers, story.Servers), [.. story.Times], 1, 0.2, 10), lookahead: lookahead);

    private sealed class Station(
        Resource servers, ImmutableArray<Observations> stay, int classes, double rate, double service) : Teller
    {
        protected internal override async Process Run()
        {
            while (true)
            {
                await Delay(Random.NextExponential(1 / (classes * rate)));
                Start(Customer(Random.NextIndex(classes)));
            }
        }

        private async Process Customer(int priority)
        {
            var arrived = Now;
            using var server = await servers.Take(priority);
            await Delay(Random.NextExponential(service));
            Context.Observe(stay[priority], Now - arrived);
        }
    }
}
