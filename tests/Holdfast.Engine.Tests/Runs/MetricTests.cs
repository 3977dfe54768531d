namespace Holdfast.Engine.Tests.Runs;

public sealed class MetricTests
{
    [Theory]
    [InlineData(0, ((2 * 3) + (5 * 2) + (1 * 4)) / 10.0)]
    [InlineData(2, ((2 * 2) + (5 * 2) + (1 * 4)) / 8.0)]
    [InlineData(7, 1)]
    [InlineData(10, double.NaN)]
    public void A_level_gives_its_mean_over_the_time_since_the_warm_up(double warmUp, double mean)
    {
        // It is 2 from time 1, 5 from time 4 and 1 from time 6.
        (double Time, int Change)[] changes = [(1, 2), (4, 3), (6, -4)];
        var model = new Script(3, 1)
        {
            OnStart = (_, ref _, context) => context.Schedule(changes[context.Self].Time, new Cue()),
            OnCue = (script, ref _, _, context) => context.Change(script.Level, changes[context.Self].Change),
        };

        var outcome = Simulation.Run(model, new Way(3), new() { Until = 10, WarmUp = warmUp });

        Assert.Equal(mean, outcome.Metrics["level"], 1e-15);
    }

    [Fact]
    public void Counts_and_histograms_run_from_the_warm_up_to_just_before_the_end()
    {
        var metrics = Simulation.Run(Ticking(), new Way(2), new() { WarmUp = 101, Until = 201 }).Metrics;

        Assert.Equal((400, 200, 2), (metrics["events"], metrics["count"], metrics["count-rate"]));
        Assert.Equal((150.5, 200), (metrics["size"], metrics["size-max"]));
        Assert.Equal((150, 195, 199), (metrics["size-p50"], metrics["size-p95"], metrics["size-p99"]));
    }

    [Fact]
    public void A_histogram_lists_its_bins_from_the_lowest_and_may_be_empty()
    {
        var bins = Simulation.Run(Ticking(), new Way(2), new() { Until = 3 }).Tables[2];
        var empty = Simulation.Run(Ticking(), new Way(2), new() { Until = 1 }).Metrics;

        Assert.Equal([$"size,1,{1 + (1 / 128.0)},2", $"size,2,{2 + (2 / 128.0)},2"], bins.Select(row => row.Cells));
        Assert.Equal((double.NaN, double.NaN), (empty["size"], empty["size-p50"]));
    }

    [Theory]
    [MemberData(nameof(Way.Usual), MemberType = typeof(Way))]
    public void A_stop_ends_the_run_one_lookahead_later(int shards, bool isOptimistic)
    {
        var metrics = Simulation.Run(Ticking(stopAt: 90), new Way(shards, isOptimistic)).Metrics;

        Assert.Equal((92.5, 2 * 92), (metrics["end-time"], metrics["events"]));
    }

    /// <summary>Two entities each count, and observe the time, at times 1, 2, 3 and so on.</summary>
    private static Script Ticking(double? stopAt = null) => new(2, lookahead: 2.5)
    {
        OnStart = (_, ref _, context) => context.Schedule(1, new Cue()),
        OnCue = (script, ref _, _, context) =>
        {
            context.Count(script.Count);
            context.Observe(script.Sizes, context.Now);
            context.Schedule(1, new Cue());
            if (context.Self == 1 && context.Now >= stopAt)
            {
                context.Stop();
            }
        },
    };
}
