using Holdfast.CheckpointStore;
using Holdfast.Coordinator.Checkpoints;
using Holdfast.Coordinator.Rounds;
using Holdfast.Results;

namespace Holdfast.Platform.Tests.Forecasts;

public sealed class CheckpointForecastTests
{
    private const int Round = 10;

    private readonly CheckpointLedger checkpoints =
        new() { Clock = CheckpointClock.For(new() { MaxLostSeconds = 10 }) };
    private readonly RoundSchedule rounds;

    /// <summary>Rounds of two steps take 1 s, and after the next 7 s of the 10 s allowed are at risk.</summary>
    public CheckpointForecastTests()
    {
        rounds = RoundSchedule.For(new ImaginedRun().Plan, ["a", "b"], new RunPosition(true, 0, 0, 1, [], []));
        rounds.Current = rounds.PlanNext(Guid.Empty, epoch: 1, Guid.Empty, mostSteps: 2) with { Round = Round };
        rounds.Cut = rounds.Cut with { Steps = 2 };
        var clock = checkpoints.Clock;
        clock.SecondsAtRisk = clock.SecondsSinceOrder = 6;
        clock.Advice = clock.Advice with { AfterSeconds = 9 };
    }

    [Theory]
    [InlineData(1, 1, 2, true)]
    [InlineData(1, 1, 0.5, false)]
    [InlineData(1, 3, 2, false)]
    [InlineData(1, -1, 2, false)]
    [InlineData(0, 1, 2, false)]
    [InlineData(1, 1, double.NaN, false)]
    [InlineData(1, 1, double.PositiveInfinity, false)]
    [InlineData(1, 1, -2, false)]
    public void A_long_round_ahead_brings_a_checkpoint_forward_if_its_forecast_is_fresh_and_sound(
        int epoch,
        int age,
        double stepSeconds,
        bool isDue)
    {
        Consider(new RunOutlook(new(Guid.Empty, epoch, 0, Round - age), [stepSeconds, stepSeconds, stepSeconds]));

        Assert.Equal(isDue, checkpoints.Clock.IsDue(steps: 1));
        Assert.InRange(checkpoints.Clock.NextRoundSeconds, 1, 4);
    }

    [Fact]
    public void A_forecast_is_forgotten_when_the_profiler_falls_silent()
    {
        Consider(new RunOutlook(new(Guid.Empty, 1, 0, Round - 1), [0, 2, 0]) { CheckpointBytes = [0, 1, 2, 3] });
        Assert.Equal((4, 2), (checkpoints.Clock.NextRoundSeconds, checkpoints.Clock.Growth));

        Consider(outlook: null);

        Assert.Equal((1, 1), (checkpoints.Clock.NextRoundSeconds, checkpoints.Clock.Growth));
    }

    [Theory]
    [InlineData(5, 1.5)]
    [InlineData(4, 2)]
    [InlineData(3, 1)]
    [InlineData(1, 1)]
    [InlineData(7, 1)]
    public void Growth_is_from_the_checkpoint_under_way_to_the_next(int measured, double growth)
    {
        checkpoints.Latest = 4;
        var outlook = new RunOutlook(new(Guid.Empty, 1, 0, Round - 1), []);

        Consider(outlook with { Checkpoint = measured, CheckpointBytes = [100, 150, 300, double.NaN] });

        Assert.Equal(growth, checkpoints.Clock.Growth);
    }

    [Theory]
    [InlineData(0.1, 2, 0.2 / AdaptivePolicy.Budget)]
    [InlineData(0.1, double.NaN, 0.1 / AdaptivePolicy.Budget)]
    [InlineData(0.1, -3, 0.1 / AdaptivePolicy.Budget)]
    [InlineData(5, 2, 120 - 2 - 20)]
    [InlineData(5, 0.5, 120 - 2 - 10)]
    public void A_larger_checkpoint_is_taken_later_but_with_more_room_before_max_lost(
        double costSeconds,
        double growth,
        double afterSeconds)
    {
        var cost = new CheckpointCost(CheckpointEncoding.Plain, costSeconds, 1);

        var advice = AdaptivePolicy.Advise(new(), checkpoints.Clock.Advice, cost, roundSeconds: 1, growth);

        Assert.Equal(afterSeconds, advice.AfterSeconds, tolerance: 1e-9);
    }

    [Fact]
    public void The_summary_keeps_the_last_sound_accuracy()
    {
        var run = new RunState();
        var accuracy = new ForecastAccuracy(9, 18, 4, 0.9, 0.8);

        run.Record(accuracy);
        run.Record(accuracy with { Forecast = double.NaN });

        Assert.Equal(accuracy, SummaryJson.Read(SummaryJson.Write(run.Summarise(DateTimeOffset.UnixEpoch))).Forecasts);
    }

    private void Consider(RunOutlook? outlook) => checkpoints.CountRound(seconds: 1, outlook, rounds);
}
