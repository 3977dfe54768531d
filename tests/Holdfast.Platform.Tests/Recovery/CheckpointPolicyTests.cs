using Holdfast.CheckpointStore;
using Holdfast.Coordinator.Checkpoints;

namespace Holdfast.Platform.Tests.Recovery;

public sealed class CheckpointPolicyTests
{
    [Theory]
    [InlineData(10, 0.2, 0.05)]
    [InlineData(120, 0.1, 0.05)]
    [InlineData(120, 0.1, 5)]
    [InlineData(5, 1.5, 0.3)]
    public void The_work_at_risk_never_passes_max_lost(double maxLost, double roundSeconds, double costSeconds)
    {
        Assert.InRange(Play(maxLost, roundSeconds, _ => costSeconds).MostAtRisk, roundSeconds, maxLost);
    }

    [Fact]
    public void With_room_to_choose_checkpoints_take_about_the_budget()
    {
        Assert.Equal(
            AdaptivePolicy.Budget,
            Play(maxLost: 120, roundSeconds: 0.2, _ => 0.1).CostShare,
            tolerance: 0.001);
    }

    [Theory]
    [InlineData(CheckpointEncoding.Plain)]
    [InlineData(CheckpointEncoding.Compressed)]
    [InlineData(CheckpointEncoding.Delta)]
    public void Every_encoding_is_tried_and_the_cheapest_is_used_most(CheckpointEncoding cheapest)
    {
        var used = Play(maxLost: 10, roundSeconds: 0.2, encoding => encoding == cheapest ? 0.02 : 0.08).Encodings;

        Assert.Equal(3, used.Distinct().Count());
        Assert.True(used.Count(encoding => encoding == cheapest) > 0.85 * used.Count);
    }

    [Fact]
    public void The_fixed_policy_ends_rounds_on_its_multiples()
    {
        var clock = CheckpointClock.For(new() { Policy = CheckpointPolicy.Fixed, EverySteps = 3 });
        clock.CountOrder(3);

        Assert.Equal((2, false, true), (clock.StepsUntilDue(4), clock.IsDue(5), clock.IsDue(6)));
    }

    /// <summary>
    /// Plays an hour of rounds. A checkpoint is committed by the end of the round that it is taken in.
    /// </summary>
    private static (double MostAtRisk, double CostShare, List<CheckpointEncoding> Encodings) Play(
        double maxLost,
        double roundSeconds,
        Func<CheckpointEncoding, double> costOf)
    {
        var clock = CheckpointClock.For(new() { MaxLostSeconds = maxLost });
        var (mostAtRisk, encodings) = (0.0, new List<CheckpointEncoding>());
        var (safeStep, rounds) = (0, (int)(3600 / roundSeconds));
        for (var step = 0; step < rounds; step++)
        {
            var isDue = clock.IsDue(step);
            if (isDue)
            {
                clock.CountOrder(step);
            }

            clock.CountRound(roundSeconds);
            mostAtRisk = Math.Max(mostAtRisk, (step + 1 - safeStep) * roundSeconds);
            if (isDue)
            {
                encodings.Add(clock.Encoding);
                var cost = new CheckpointCost(clock.Encoding, costOf(clock.Encoding), encodings.Count);
                clock.CountCommit(AdaptivePolicy.Advise(clock.Settings, clock.Advice, cost, clock.RoundSeconds));
                safeStep = step;
            }
        }

        return (mostAtRisk, encodings.Sum(costOf) / 3600, encodings);
    }
}
