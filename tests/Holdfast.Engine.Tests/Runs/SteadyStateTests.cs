using Holdfast.Engine.Partitioning;

namespace Holdfast.Engine.Tests.Runs;

public sealed class SteadyStateTests
{
    private const int Entities = 32;

    [Theory]
    [MemberData(nameof(Way.Usual), MemberType = typeof(Way))]
    public void Once_its_buffers_have_grown_a_run_allocates_nothing(int shards, bool isOptimistic)
    {
        var way = new Way(shards, isOptimistic) { HistoryBytes = 40_000 };
        var team = Simulation.Form(Hopping(), way, new(), Tiling.Blocks(Entities, Entities), new Random(1));
        team.Start(1);
        team.RunRound(1000);
        var undoneBefore = team.Shards[0].Undone;

        // A buffer may still meet a new peak now and then, but a cost for each step or event would be in every round.
        var least = Enumerable.Range(0, 5).Min(_ => BytesAllocatedBy(team));

        Assert.Equal(0, least);
        Assert.True(team.IsRunning);
        Assert.Equal(isOptimistic, team.Shards[0].Undone > undoneBefore);
    }

    [Fact]
    public void A_shard_that_is_used_again_remembers_nothing_of_the_iteration_before()
    {
        var (model, settings) = (Hopping(), new EventSettings { Until = 40 });
        var way = new Way(3, IsOptimistic: true);
        var team = Simulation.Form(model, way, settings, Tiling.Blocks(Entities, Entities), new Random(1));
        team.Start(2);
        team.RunRound(int.MaxValue);
        new Outcome(model).TakeRows(team.Shards);

        team.Start(1);
        team.RunRound(int.MaxValue);

        var (expected, outcome) = (Simulation.Run(model, new Way(), settings), new Outcome(model));
        outcome.TakeRows(team.Shards);
        outcome.TakeTotals(team.Shards);
        Assert.Equal(expected.Tables.SelectMany(rows => rows), outcome.Tables.SelectMany(rows => rows));
        Assert.Equal(expected.StateHash, outcome.StateHash);
    }

    private static long BytesAllocatedBy(ShardTeam team)
    {
        Array.ForEach(team.Shards, shard => shard.Rows.Clear());
        var before = GC.GetAllocatedBytesForCurrentThread();
        team.RunRound(150);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    /// <summary>Its delays are uniform, as the tables behind other draws allocate in a Debug build.</summary>
    private static Script Hopping() => new(Entities, lookahead: 0.1)
    {
        OnStart = (_, ref _, context) =>
        {
            for (var index = 0; index < 6; index++)
            {
                context.Schedule(context.Random.NextUniform(), new Cue());
            }
        },
        OnCue = (script, ref memory, _, context) =>
        {
            var to = context.Random.NextIndex(4) == 0 ? context.Random.NextIndex(Entities) : context.Self;
            context.Send(to, (to == context.Self ? 0 : 0.1) + (2 * context.Random.NextUniform()), new Cue());
            context.Cancel(context.Schedule(1, new Cue()));
            context.Count(script.Count);
            context.Change(script.Level, 1);
            context.Observe(script.Sizes, to);
            context.Row(script.Log).Integer(memory.Number++);
        },
    };
}
