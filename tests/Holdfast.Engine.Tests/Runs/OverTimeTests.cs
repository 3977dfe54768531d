namespace Holdfast.Engine.Tests.Runs;

public sealed class OverTimeTests
{
    [Theory]
    [MemberData(nameof(Way.Usual), MemberType = typeof(Way))]
    public void Each_interval_has_its_count_its_mean_level_and_its_mean_observation(int shards, bool isOptimistic)
    {
        double[] times = [1, 3, 9];
        var model = new Script(entities: 3, lookahead: 0.1)
        {
            OnStart = (_, ref _, context) => context.Schedule(times[context.Self], new Cue()),
            OnCue = (script, ref _, _, context) =>
            {
                context.Count(script.Count);
                context.Change(script.Level, 2);
                context.Observe(script.Sizes, -context.Now);
            },
        };
        model.OverTime = model.DeclareNotes("over-time", model.ListCurves());

        var outcome = Simulation.Run(model, new Way(shards, isOptimistic), new() { Until = 10, Interval = 4 });

        Assert.Equal(["0,2,2,-2", "4,0,4,", "8,1,5,-9"], outcome.Tables[^1].Select(row => row.Cells));
    }

    [Fact]
    public void A_count_on_a_boundary_begins_an_interval_unless_the_iteration_stops_there()
    {
        double[] times = [0.3, 0.5];
        var model = new Script(entities: 2, lookahead: 0)
        {
            OnStart = (_, ref _, context) => context.Schedule(times[context.Self], new Cue()),
            OnCue = (script, ref _, _, context) =>
            {
                context.Count(script.Count);
                if (context.Self == 1)
                {
                    context.Stop();
                }
            },
        };
        model.OverTime = model.DeclareNotes("over-time", model.ListCurves());

        var outcome = Simulation.Run(model, new Way(), new() { Until = 1, Interval = 0.1 });

        Assert.Equal(["0", "0", "0", "1", "1"], outcome.Tables[^1].Select(row => row.Cells.Split(',')[1]));
    }
}
