namespace Holdfast.Profiler.Forecasts;

/// <summary>Compares each published forecast of shard time with the round that followed.</summary>
internal sealed class ForecastEvaluator
{
    private const double LeastWeightOfLatest = 0.1;

    /// <summary>Below this a clock says nothing, and a relative error has no bound.</summary>
    private const double ShortestStepSeconds = 1e-9;

    private int rounds;

    public ErrorSummary ErrorSummary { get; } = new();

    /// <summary>A moving average of its relative error.</summary>
    public double LastValueError { get; private set; }

    /// <param name="closed">The round after the forecast's basis.</param>
    /// <param name="lastFixedSeconds">As measured in the round of the basis.</param>
    /// <param name="placement">Tiles may have moved since the forecast, and are counted where they ran.</param>
    public void Evaluate(
        RoundForecast forecast,
        double lastFixedSeconds,
        bool isLearned,
        RoundClosed closed,
        TileSets placement)
    {
        var expected = placement.Sum(forecast.Ahead[0].Read());
        var unchanged = placement.Sum(forecast.Latest.Read());
        var hasMoved = closed.Basis.Placement != forecast.Closed.Basis.Placement;
        var judged = 0;
        var steps = 0L;
        var seconds = 0.0;
        var errors = 0.0;
        var lastValueErrors = 0.0;
        for (var shard = 0; shard < expected.Length; shard++)
        {
            var outcome = closed.Shards[shard];
            if (StepSecondsOf(outcome) is not { } taken || !forecast.Speeds.TryGetValue(outcome.Worker, out var speed))
            {
                continue;
            }

            var own = hasMoved ? null : StepSecondsOf(forecast.Closed.Shards.ElementAtOrDefault(shard));
            errors += Math.Abs(((expected[shard] + forecast.FixedSeconds) / speed) - taken) / taken;
            lastValueErrors += Math.Abs((own ?? ((unchanged[shard] + lastFixedSeconds) / speed)) - taken) / taken;
            seconds += taken;
            steps += outcome.Steps;
            judged++;
        }

        if (judged > 0)
        {
            // Shards that share an iteration take the same steps.
            var roundSteps = steps / judged;
            ErrorSummary.Count(roundSteps, seconds / judged, errors / judged, lastValueErrors / judged, isLearned);

            // An epoch's first round is slowed by the compiler, which is no reason to start learning.
            var weight = forecast.Closed.Basis.Round == 1 ? 0 : Math.Max(LeastWeightOfLatest, 1.0 / ++rounds);
            LastValueError += weight * (Math.Min(1, lastValueErrors / judged) - LastValueError);
        }
    }

    public static double? StepSecondsOf(ShardOutcome? outcome) =>
        outcome is { Steps: > 0 } && Figure.OrZero(outcome.WorkSeconds) / outcome.Steps is var seconds
            and >= ShortestStepSeconds ? seconds : null;
}
