using Holdfast.LoadBalancer;

namespace Holdfast.Platform.Tests.Advice;

public sealed class BalancingTests
{
    private const double EvenSeconds = 0.1 * ImaginedRun.Steps;

    [Theory]
    [InlineData(16, 1024, 0)]
    [InlineData(16, 1024, 0.5)]
    [InlineData(64, 4096, 0.2)]
    public void A_wandering_hot_spot_costs_under_a_fifth_and_is_not_chased(int workers, int tiles, double noise)
    {
        var run = Balance(new(workers, tiles) { Cost = ImaginedRun.HotBand(workers, tiles), Noise = noise });

        // Noise lengthens the slowest shard of any cut.
        Assert.InRange(run.Seconds, EvenSeconds, (1.2 + (noise / 2)) * EvenSeconds);
        Assert.InRange(run.Moves.Count, 1, 6);
        Assert.StartsWith("heavy shard", run.Moves[0].Prospect.Reason);
    }

    [Fact]
    public void Split_and_merge_lies_between_no_balancing_and_proactive_apportioning()
    {
        static ImaginedRun Hot() => new(16, 1024) { Cost = ImaginedRun.HotBand(16, 1024) };

        var seconds = Hot().Finish(SplitAndMerge.Advise).Seconds;

        Assert.InRange(seconds, Balance(Hot()).Seconds, Hot().Finish(_ => null).Seconds / 2);
    }

    [Fact]
    public void A_slow_worker_keeps_the_share_of_tiles_that_its_speed_is_worth()
    {
        var run = Balance(new(8, 1024) { Speed = (worker, step) => worker == "w2" && step >= 10 ? 0.25 : 1 });

        Assert.StartsWith("slow worker", Assert.Single(run.Moves).Prospect.Reason);
        Assert.Equal(1024 * 0.25 / 7.25, run.Cut.Count(shard => shard == 2), tolerance: 2);
        Assert.Equal(128 - run.Cut.Count(shard => shard == 2), run.Moved);
    }

    [Fact]
    public void A_worker_that_mends_gets_its_share_back()
    {
        var run = Balance(new(8, 1024) { Speed = (worker, step) => worker == "w2" && step is > 9 and < 60 ? 0.25 : 1 });

        Assert.Equal(128.0, run.Cut.Count(shard => shard == 2), tolerance: 6);
    }

    [Fact]
    public void A_worker_that_was_always_slow_is_relieved_too()
    {
        var run = Balance(new(8, 1024) { Speed = (worker, _) => worker == "w0" ? 0.25 : 1 });

        Assert.InRange(run.Seconds, 8 / 7.25 * EvenSeconds, 1.25 * EvenSeconds);
        Assert.Equal(0.25, run.Forecast().Speeds["w0"], tolerance: 0.01);
    }

    [Fact]
    public void Noise_moves_nothing() => Assert.Empty(Balance(new(16, 1024) { Noise = 0.5 }).Moves);

    [Fact]
    public void A_move_that_costs_more_than_it_could_gain_is_not_made()
    {
        var run = new ImaginedRun(8, 1024)
        {
            Speed = (worker, step) => worker == "w2" && step >= 10 ? 0.5 : 1,
            Measure = new ShardMeasure { SaveSeconds = 10 },
        };

        Assert.Empty(Balance(run).Moves);
    }

    [Fact]
    public void Neighbours_stay_together_where_their_traffic_is_heavy()
    {
        var run = Balance(new(16, 1024)
        {
            Cost = (tile, _) => tile < 100 ? 0.012 : 0.0004,
            Measure = new ShardMeasure { BatchBytes = 10_000_000 },
        });

        Assert.NotEmpty(run.Moves);
        Assert.Equal(15, Cuts.CountBorders(run.Cut));
    }

    [Fact]
    public void Workers_that_join_are_given_equal_shares()
    {
        var run = Balance(new(2, 1024) { Joiners = ["new", "newer"] });

        Assert.Equal(["new", "newer"], Assert.Single(run.Moves).Joiners);
        Assert.All(run.Cut.CountBy(shard => shard), shard => Assert.Equal(256, shard.Value));
    }

    private static ImaginedRun Balance(ImaginedRun run) => run.Finish(new ProactiveApportioning().Advise);
}
