using Holdfast.Sdk.Processes;

namespace Holdfast.Engine.Tests.Processes;

/// <summary>
/// Plants that use every kind of wait, on whole times so that ties are common, and send each other jobs.
/// </summary>
public sealed class EveryWayTests
{
    private const int Plants = 5;

    [Fact]
    public void Processes_their_trace_and_their_curves_are_the_same_on_any_cut_through_rollbacks_and_moves()
    {
        var settings = new EventSettings { Until = 150, Interval = 7, Trace = new(true, null, 0, 1000) };
        var expected = Simulation.Run(Observed(), new Way(), settings);
        var random = new Random(1);
        var undone = 0L;
        Assert.Null(expected.Fault);
        Assert.Equal(Simulation.Run(Model(), new Way(), new() { Until = 150 }).StateHash, expected.StateHash);
        Assert.All(
            ["gave up", "interrupted", "done", "no part", "joined"],
            word => Assert.Contains(expected.Rows, row => row.Cells.Contains(word, StringComparison.Ordinal)));
        Assert.Contains(expected.Tables[^1], row => row.Cells.Contains(",Log,job ", StringComparison.Ordinal));

        for (var trial = 0; trial < 24; trial++)
        {
            var way = Way.Draw(random, trial % 4 != 0) with { Moves = trial % 3, ReloadsEveryStep = trial % 8 == 0 };
            var outcome = Simulation.Run(Observed(), way, settings);

            Assert.Equal(expected.Tables.SelectMany(rows => rows), outcome.Tables.SelectMany(rows => rows));
            Assert.Equal(expected.StateHash, outcome.StateHash);
            undone += outcome.Undone;
        }

        Assert.True(undone > 0);
    }

    private static Story<Plant> Model() => new(
        story => new(new(new Timetable(9, [2, 1, 3]), story.Servers, Preemption.Resume), new(3, story.Stock)),
        Plants,
        lookahead: 1);

    private static Story<Plant> Observed()
    {
        var model = Model();
        model.OverTime = model.DeclareNotes("over-time", model.ListCurves());
        model.Trace = model.DeclareNotes("trace", TraceFilter.Columns);
        return model;
    }

    private sealed class Plant(Resource machines, Store<int> parts) : Teller
    {
        private readonly Resource[] cranes = [new(1, preemption: Preemption.Restart), new(1)];
        private readonly Tank paint = new(capacity: 4);
        private readonly SortedDictionary<string, int> endings = new(StringComparer.Ordinal);
        private ProcessHandle latest;

        protected internal override async Process Run()
        {
            Start(Supply());
            for (var count = 0; ; count++)
            {
                var first = await First(Receive<Cue>(), Delay(Random.NextIndex(6)));
                var job = first.Index == 0 ? first.Item<Cue>().Value : count;
                if (Random.NextIndex(5) == 0)
                {
                    Interrupt(latest, job);
                }

                latest = Start(Job(job, $"job {job}", latest));
            }
        }

        private async Process Supply()
        {
            while (true)
            {
                await parts.Put(Random.NextIndex(100));
                await First(paint.Put(2), Delay(2));
                await Delay(Random.NextIndex(25));
            }
        }

        private async Process Job(int number, string name, ProcessHandle before)
        {
            Context.Log($"{name} begins");
            try
            {
                using var machine = await machines.Take(Random.NextIndex(3), patience: Random.NextIndex(5));
                if (machine.GaveUp)
                {
                    Count("gave up");
                    return;
                }

                Array.Reverse(cranes);
                await Lift(cranes[number % 2]);
                var first = await First(parts.Take(), paint.Take(3), Join(before), Delay(1));
                Count(first.Index switch { 2 => "joined", 3 => "no part", _ => "done" });
                Context.Send(Random.NextIndex(Plants), 1 + Random.NextIndex(3), new Cue(number));
            }
            catch (InterruptedException interruption)
            {
                await Delay(1);
                Count($"interrupted {interruption.Cause % 2}");
            }
        }

        private static async Process Lift(Resource crane)
        {
            using var hold = await crane.Take(Random.NextIndex(2));
            await Delay(Random.NextIndex(4));
        }

        private void Count(string ending) => Say($"{ending} {endings[ending] = endings.GetValueOrDefault(ending) + 1}");
    }
}
