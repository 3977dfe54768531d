using Holdfast.Coordinator.Advice;
using Holdfast.LoadBalancer;
using Holdfast.StragglerSpeculator;

namespace Holdfast.Platform.Tests.Advice;

public sealed class BadFigureTests
{
    private static readonly double[] Nonsense =
        [double.NaN, -1, double.PositiveInfinity, double.NegativeInfinity, double.MaxValue];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Nonsense_and_late_figures_from_a_calm_run_give_no_advice(int seed)
    {
        var (random, run) = (new Random(seed), new ImaginedRun(6, 96) { Spares = ["idle"] });
        var (balancer, speculator, rounds) = (new ProactiveApportioning(), new BackupRule(), new List<RoundClosed>());
        var forecasts = 0;
        while (run.Step < ImaginedRun.Steps)
        {
            var closed = run.Close();
            rounds.Add(closed with { Shards = [.. closed.Shards.Select(shard => Spoil(shard, random))] });
            if (run.Observe(rounds[random.Next(4) == 0 ? random.Next(rounds.Count) : ^1]) is { } forecast)
            {
                forecasts++;
                Assert.True(forecast.IsSound());
                Assert.Null(balancer.Advise(forecast));
                Assert.Null(SplitAndMerge.Advise(forecast));
                Assert.Empty(speculator.BetweenRounds(forecast));
            }

            var bad = random.GetItems(Nonsense, 1)[0];
            Assert.Empty(speculator.InRound(new(Guid.Empty, 1, run.Step + 1, random.Next(-1, 8), 0, bad, true, true)));
        }

        Assert.InRange(forecasts, ImaginedRun.Steps / 2, ImaginedRun.Steps);
    }

    [Fact]
    public void An_unsound_forecast_is_not_acted_on()
    {
        var forecast = new ImaginedRun(4, 64) { Spares = ["idle"], Cost = ImaginedRun.HotBand(4, 64) }.Forecast();
        RoundForecast[] spoiled =
        [
            forecast with { FixedSeconds = double.NaN },
            forecast with { Latest = Floats.Of([1, 2]) },
            forecast with { Ahead = [] },
            forecast with { Speeds = new Dictionary<string, double>(forecast.Speeds) { ["w1"] = 0 } },
            forecast with { Closed = forecast.Closed with { ShardOfTile = [.. Enumerable.Repeat(9, 64)] } },
        ];

        Assert.NotNull(new ProactiveApportioning().Advise(forecast));
        Assert.All(spoiled, each => Assert.Null(new ProactiveApportioning().Advise(each)));
        Assert.All(spoiled, each => Assert.Null(SplitAndMerge.Advise(each)));
        Assert.All(spoiled, each => Assert.Empty(new BackupRule().BetweenRounds(each)));
    }

    [Theory]
    [InlineData(2, 5, 19, true)]
    [InlineData(1, 5, 19, false)]
    [InlineData(2, 4, 19, false)]
    [InlineData(2, 5, 9, false)]
    [InlineData(2, 5, 21, false)]
    public void Advice_for_another_epoch_placement_or_time_is_stale(int epoch, int placement, int round, bool isFresh)
    {
        var open = new RoundOpened(Guid.Empty, Epoch: 2, Round: 20, Guid.Empty, []);

        Assert.Equal(
            isFresh,
            new PendingAdvice { Placement = 5 }.IsFresh(new(Guid.Empty, epoch, placement, round), open));
    }

    [Theory]
    [InlineData(new[] { 0, 1, 1 }, "", true)]
    [InlineData(new[] { 0, 1, 2 }, "new", true)]
    [InlineData(new[] { 0, 1 }, "", false)]
    [InlineData(new[] { 0, 1, 2 }, "", false)]
    [InlineData(new[] { 0, -1, 1 }, "", false)]
    [InlineData(new[] { 0, 1, 2 }, "gone", false)]
    [InlineData(new[] { 0, 3, 2 }, "new new", false)]
    public void A_move_must_give_every_tile_to_a_shard_that_exists(int[] cut, string joiners, bool fits)
    {
        var names = joiners.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var move = new MoveAdvised(new(Guid.Empty, 1, 0, 1), cut, names, new Prospect("", 2, 1, 0));

        Assert.Equal(fits, PendingAdvice.Fits(move, [0, 0, 1], shards: 2, ["new"]));
    }

    private static ShardOutcome Spoil(ShardOutcome shard, Random random)
    {
        var (bad, times) = (random.GetItems(Nonsense, 1)[0], shard.Measure.TileSeconds.Read().ToArray());
        times[random.Next(times.Length)] = (float)bad;
        return random.Next(20) switch
        {
            0 => shard with { WorkSeconds = bad },
            1 => shard with { Steps = -random.Next(2) },
            2 => shard with { Measure = shard.Measure with { TileSeconds = Floats.Of(times) } },
            3 => shard with { Measure = shard.Measure with { TileSeconds = new Floats([1, 2, 3]) } },
            4 => shard with { Measure = new() { MoveSeconds = bad, SaveSeconds = bad, StateBytes = -1 } },
            _ => shard,
        };
    }
}
