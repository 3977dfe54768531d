using Holdfast.Profiler.Learning;

namespace Holdfast.Profiler.Forecasts;

/// <summary>Makes one run's forecasts, and decides whether they are worth more than the last value.</summary>
/// <param name="knowledgeOf">What has been learned of a model, or null if that is not at hand.</param>
public sealed class RunForecaster(Func<Topic, Knowledge?> knowledgeOf)
{
    /// <summary>No advisor acts on a smaller difference.</summary>
    private const double GoodError = 0.04;

    /// <summary>In a shorter round, the fraction of a millisecond that forecasting takes would be felt.</summary>
    private const double ShortestRoundSeconds = 0.02;

    /// <summary>The length of a round matters to the checkpoint policy only from this share of max-lost on.</summary>
    private const double LeastShareOfMaxLost = 0.02;

    private readonly CostForecaster costs = new(new AgeGrowth());
    private readonly SizeForecaster sizes = new();
    private readonly ForecastEvaluator evaluator = new();
    private Issued? previous;

    /// <summary>Goes with the latest forecast.</summary>
    public RunOutlook? Outlook { get; private set; }

    /// <summary>What the latest forecast drew on and added to, if anything.</summary>
    public Knowledge? InUse { get; private set; }

    /// <param name="latest">What a step of each tile cost in the closed round, at speed 1.</param>
    public RoundForecast Forecast(
        RoundClosed closed,
        float[] latest,
        double fixedSeconds,
        IReadOnlyDictionary<string, double> speeds)
    {
        var placement = TileSets.ByShard(closed);
        var follows = previous is not null && Follows(previous.Forecast, closed, latest.Length);
        if (follows)
        {
            evaluator.Evaluate(previous!.Forecast, previous.LastFixedSeconds, previous.IsLearned, closed, placement);
        }

        if (!follows || IterationOf(previous!.Forecast.Closed) != IterationOf(closed))
        {
            costs.Restart(latest.Length);
        }

        var features = new RoundFeatures(closed, costs.Groups);
        costs.ObserveShards(closed, speeds, features);
        costs.ObserveCosts(closed, latest, fixedSeconds, features);
        var wantsCosts = evaluator.LastValueError > GoodError && CouldUseCosts(closed);
        InUse = FindKnowledge(closed, features, wantsCosts);
        sizes.Observe(closed, features.Whole, costs.Context, InUse?.CheckpointSize);

        var ahead = wantsCosts ? costs.Forecast(placement, latest, InUse) : CostsAhead.Unchanged(latest, fixedSeconds);
        Floats[] tiles = Array.ConvertAll(ahead.Tiles, each => Floats.Of(each));
        var forecast = new RoundForecast(closed, Floats.Of(latest), tiles, ahead.FixedSeconds[0], speeds);
        previous = new Issued(forecast, fixedSeconds, ahead.IsLearned);
        Outlook = new RunOutlook(closed.Basis, TimeSlowestShard(forecast, ahead, placement))
        {
            Checkpoint = sizes.Checkpoint,
            CheckpointBytes = sizes.Bytes,
            Accuracy = evaluator.ErrorSummary.Summarise(),
        };
        return forecast;
    }

    private static bool Follows(RoundForecast forecast, RoundClosed closed, int tiles) =>
        closed.Basis.Epoch == forecast.Closed.Basis.Epoch
        && closed.Basis.Round == forecast.Closed.Basis.Round + 1
        && forecast.Latest.Read().Length == tiles;

    private static int? IterationOf(RoundClosed closed) => closed.Shards[0].Place?.Iteration;

    /// <returns>For a step in each round ahead.</returns>
    private static double[] TimeSlowestShard(RoundForecast forecast, CostsAhead ahead, TileSets placement)
    {
        var slowest = new double[RoundForecast.Horizon];
        for (var round = 0; round < slowest.Length; round++)
        {
            var sums = placement.Sum(ahead.Tiles[round]);
            for (var shard = 0; shard < sums.Length; shard++)
            {
                var speed = forecast.Speeds[forecast.Closed.Shards[shard].Worker];
                slowest[round] = Math.Max(slowest[round], (sums[shard] + ahead.FixedSeconds[round]) / speed);
            }
        }

        return slowest;
    }

    private static bool CouldUseCosts(RoundClosed closed)
    {
        var plan = closed.Plan;
        var seconds = closed.Shards.Max(shard => Figure.OrZero(shard.WorkSeconds));
        var mayMove = plan.Balancing != BalancingPolicy.None && closed.Shards.Count > 1;
        var nearsMaxLost = plan.Checkpoints.Policy == CheckpointPolicy.Adaptive
            && seconds > LeastShareOfMaxLost * plan.Checkpoints.MaxLostSeconds;
        return seconds >= ShortestRoundSeconds && (mayMove || closed.Spares.Count > 0 || nearsMaxLost);
    }

    private Knowledge? FindKnowledge(RoundClosed closed, RoundFeatures features, bool wantsCosts)
    {
        var wantsSizes =
            sizes.LastValueError > GoodError && closed.Plan.Checkpoints.Policy == CheckpointPolicy.Adaptive;

        // A model gives no features once its iteration has ended, which must not pass for another topic.
        return (wantsCosts || wantsSizes) && IterationOf(closed) is not null
            ? knowledgeOf(new Topic(
                $"{closed.Plan.Model};{features.Names}",
                Series.WidthOfSample(CostForecaster.WholeContext, features.Whole.Length),
                Series.WidthOfSample(CostForecaster.PartContext, features.TileCount)))
            : null;
    }

    private sealed record Issued(RoundForecast Forecast, double LastFixedSeconds, bool IsLearned);
}
