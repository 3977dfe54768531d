using Holdfast.StragglerSpeculator;

namespace Holdfast.Platform.Tests.Advice;

public sealed class BackupRuleTests
{
    private readonly BackupRule rule = new();

    [Fact]
    public void The_slow_workers_shard_is_backed_up_on_the_fastest_spare()
    {
        var forecast = SlowedDown(new ShardMeasure { KeepsStart = true });
        var speeds = new Dictionary<string, double>(forecast.Speeds) { ["idle"] = 0.7 };

        var backup = Assert.Single(rule.BetweenRounds(forecast with { Speeds = speeds }));

        Assert.Equal((1, "rested", true), (backup.Shard, backup.Worker, backup.IsForOpenRound));
        Assert.Equal(0.4, backup.Prospect.SecondsWithout, tolerance: 0.01);
        Assert.Equal(0.1, backup.Prospect.SecondsWith, tolerance: 0.01);
    }

    [Fact]
    public void Without_a_snapshot_the_backup_waits_for_the_next_round() =>
        Assert.False(Assert.Single(rule.BetweenRounds(SlowedDown(new ShardMeasure()))).IsForOpenRound);

    [Fact]
    public void A_state_that_takes_longer_to_carry_than_to_wait_for_gets_none() =>
        Assert.Empty(rule.BetweenRounds(SlowedDown(new ShardMeasure { StateBytes = 1 << 30 })));

    [Fact]
    public void A_heavy_shard_gets_none_since_a_spare_would_be_no_quicker()
    {
        var run = new ImaginedRun(4, 64) { Spares = ["idle"], Cost = (tile, _) => tile < 16 ? 0.04 : 0.01 };

        Assert.All(Enumerable.Range(0, 20), _ => Assert.Empty(rule.BetweenRounds(run.Forecast())));
    }

    [Fact]
    public void Backups_that_keep_losing_become_rare()
    {
        var run = new ImaginedRun(4, 64) { Spares = ["idle"], Speed = Slowness };

        var backups = Enumerable.Range(0, ImaginedRun.Steps).Sum(_ => rule.BetweenRounds(run.Forecast()).Count);

        Assert.InRange(backups, 1, 4);
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(5, false)]
    public void A_spare_that_loses_as_the_other_slows_down_is_tried_again_but_not_one_that_loses_later(
        int step,
        bool isTried)
    {
        var run = new ImaginedRun(4, 64) { Spares = ["idle"], Speed = Slowness };
        while (run.Step < step - 1)
        {
            run.Forecast();
        }

        var closed = run.Close();
        var outcomes = closed.Shards.Select(each => each with { Loser = each.Worker == "w1" ? "idle" : null });

        Assert.Equal(isTried, rule.BetweenRounds(run.Observe(closed with { Shards = [.. outcomes] })!).Count > 0);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(4, false)]
    public void A_copy_that_is_overdue_in_mid_round_gets_one_unless_all_are(int overdue, bool isBackedUp)
    {
        Assert.Empty(rule.BetweenRounds(new ImaginedRun(4, 64) { Spares = ["idle"] }.Forecast()));

        var backups = Enumerable.Range(0, 4)
            .Select(shard => new CopyProgress(Guid.Empty, 1, 2, shard, 0, 0.5, IsWorking: shard < overdue, true))
            .SelectMany(rule.InRound);

        Assert.Equal(isBackedUp ? [(0, "overdue")] : [], backups.Select(each => (each.Shard, each.Prospect.Reason)));
    }

    private static double Slowness(string worker, int step) => worker == "w1" && step > 1 ? 0.25 : 1;

    private static RoundForecast SlowedDown(ShardMeasure measure)
    {
        var run = new ImaginedRun(4, 64) { Spares = ["idle", "rested"], Speed = Slowness, Measure = measure };
        run.Forecast();
        return run.Forecast();
    }
}
