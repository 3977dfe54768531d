using Holdfast.Simulator;
using Holdfast.Simulator.Faults;
using Holdfast.Simulator.Recipes;
using Holdfast.Simulator.Time;

namespace Holdfast.Platform.Tests.Proof;

[Trait("Speed", "Slow")]
public sealed class SimulatedFaultTests
{
    /// <summary>The last two found hangs: an isolation asked for twice, and a silent replica in a suspend.</summary>
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 60), 1851, 2330];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_promise_is_kept(int seed) => Assert.Null(Trial.Run(seed).Violation);

    [Fact]
    public void A_turn_that_runs_out_of_memory_still_takes_time()
    {
        var timeline = new Timeline();
        var clock = new VirtualClock(timeline, new VirtualProcess(timeline, "worker", "one"), TimeSpan.Zero)
        {
            CostOfALook = TimeSpan.FromMilliseconds(1),
        };
        clock.LookedAtInTurn += () => throw new InsufficientMemoryException();

        Assert.Throws<InsufficientMemoryException>(() => clock.GetTimestamp());

        Assert.Equal(clock.CostOfALook, clock.Lead);
    }

    [Fact]
    public void A_seed_replays_to_the_tick_and_another_does_not()
    {
        ulong[] Histories() => [.. Enumerable.Range(1, 3).Select(seed => Trial.Run(seed).History)];

        var first = Histories();

        Assert.Equal(first, Histories());
        Assert.Distinct(first);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Two_kills_a_straggler_and_a_liar_among_eight_workers_change_nothing(int seed)
    {
        var (stage, workload) = (new Stage(seed), Workload.All[seed]);
        var lie = $"faults=[{RunRecipe.DrawLie(stage.Dice, workers: 8, workload)}]";
        RunRecipe run = new(workload, ["replication.mode=byzantine", lie]);
        Fault[] faults = [Fault.KillWorker, Fault.Straggler, Fault.KillWorker];

        var result = Trial.Run(stage, new(8, 0, TimeSpan.FromMilliseconds(2), [run], faults) { StrikeChance = 0.02 });

        Assert.Equal((null, faults.Length), (result.Violation, result.Faults));
    }

    [Fact]
    public void Runs_whose_liars_leave_one_trusted_worker_go_on_when_another_joins()
    {
        static RunRecipe WithLiar(int worker) => new(
            Workload.All[0],
            ["replication.mode=byzantine", $"faults=[{{kind: corrupt, worker: {worker}, step: 2, target: state}}]"])
        {
            Quorum = 2,
        };
        Recipe recipe = new(3, 0, TimeSpan.FromMilliseconds(20), [WithLiar(1), WithLiar(2)], []);
        using var trace = new StringWriter();

        var result = Trial.Run(new Stage(1, trace), recipe);

        Assert.Null(result.Violation);
        Assert.Contains("adds a worker", $"{trace}");
    }

    [Fact]
    public void Neither_the_sagas_writes_in_a_round_nor_a_workers_order_grow_with_the_workers()
    {
        var few = Traffic.OfHotspot(workers: 12);
        var many = Traffic.OfHotspot(workers: 48);

        // One for the reports, and one for the merge.
        Assert.Equal((2, 2), (few.WritesOfARound, many.WritesOfARound));
        Assert.InRange(many.OrderBytes, 1, few.OrderBytes + 4);
    }

    [Fact]
    public void Traffic_grows_with_the_shards_and_not_with_their_square()
    {
        Func<int, Traffic>[] models = [workers => Traffic.OfHotspot(workers), Traffic.OfPhold];
        foreach (var (few, many) in models.Select(measure => (measure(8), measure(32))))
        {
            // One worker holds the hub, and posts nothing to itself. Names grow by a digit.
            const double Linear = 1.05 * 31 / 7;
            Assert.InRange(many.Parcels / few.Parcels, 1, Linear);
            Assert.InRange(many.Bytes / few.Bytes, 1, Linear);
        }
    }
}
