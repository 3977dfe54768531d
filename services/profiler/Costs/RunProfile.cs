using Holdfast.Profiler.Forecasts;
using Holdfast.Profiler.Learning;

namespace Holdfast.Profiler.Costs;

/// <summary>Turns one run's measurements into speeds, costs at speed 1, and forecasts.</summary>
/// <param name="knowledgeOf">What has been learned of a model, or null if that is not at hand.</param>
public sealed class RunProfile(Func<string, double> benchmarkOf, Func<Topic, Knowledge?>? knowledgeOf = null)
{
    private readonly SpeedEstimator speeds = new(benchmarkOf);
    private readonly SharedWorkCheck sharedWork = new();
    private (int Epoch, int Round) latest;
    private float[] costs = [];

    public RunForecaster Forecaster { get; } = new(knowledgeOf ?? (_ => null));

    /// <returns>Null if the round is late, or measured nothing.</returns>
    public RoundForecast? Observe(RoundClosed closed)
    {
        var tiles = closed.ShardOfTile.Count;
        if ((closed.Basis.Epoch, closed.Basis.Round).CompareTo(latest) <= 0)
        {
            return null;
        }

        latest = (closed.Basis.Epoch, closed.Basis.Round);
        costs = costs.Length == tiles ? costs : [];
        var times = new RoundTimes(closed, costs);
        var measured = closed.Shards.Index().Where(shard => times.IsMeasured(shard.Index)).ToList();

        // Until every tile has a cost, those without would seem free.
        if (measured.Count == 0 || (costs.Length == 0 && measured.Count < closed.Shards.Count))
        {
            return null;
        }

        speeds.Observe(closed, times, costs);
        costs = costs.Length == 0 ? new float[tiles] : costs;
        foreach (var (shard, outcome) in measured)
        {
            var speed = speeds[outcome.Worker];
            times.TilesOf[shard].ForEach(tile => costs[tile] = (float)(times.TileSeconds[tile] * speed));
        }

        var workers = closed.Shards.Select(shard => shard.Worker).Concat(closed.Spares).Concat(closed.Joiners);
        var speedOf = workers.Distinct().ToDictionary(worker => worker, worker => speeds[worker]);
        sharedWork.Correct(closed, times, speedOf);
        return Forecast(closed, times, speedOf) with { Closed = WithoutTileFigures(closed) };
    }

    /// <summary>The upper median of two shards would always be the slower one.</summary>
    private static double Middle(double[] figures)
    {
        Array.Sort(figures);
        return (figures[(figures.Length - 1) / 2] + figures[figures.Length / 2]) / 2;
    }

    private static RoundClosed WithoutTileFigures(RoundClosed closed) => closed with
    {
        Shards = [.. closed.Shards.Select(shard => shard with { Measure = WithoutTileFigures(shard.Measure) })],
    };

    private static ShardMeasure WithoutTileFigures(ShardMeasure measure) =>
        measure with { TileSeconds = Floats.None, Features = null };

    private RoundForecast Forecast(RoundClosed closed, RoundTimes times, Dictionary<string, double> speedOf)
    {
        var corrected = (float[])costs.Clone();
        var fixedCosts = new List<double>();
        for (var shard = 0; shard < closed.Shards.Count; shard++)
        {
            var worker = closed.Shards[shard].Worker;
            var speed = speedOf[worker];
            var correction = (float)(speedOf[worker] / speeds[worker]);
            if (correction != 1)
            {
                times.TilesOf[shard].ForEach(tile => corrected[tile] *= correction);
            }

            if (times.FixedSeconds[shard] is { } seconds)
            {
                fixedCosts.Add(seconds * speed);
            }
        }

        return Forecaster.Forecast(closed, corrected, Middle([.. fixedCosts]), speedOf);
    }
}
