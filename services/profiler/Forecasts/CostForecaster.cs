using Holdfast.Profiler.Learning;

namespace Holdfast.Profiler.Forecasts;

/// <summary>Costs for a step at speed 1, in each of the next three rounds.</summary>
internal sealed record CostsAhead(float[][] Tiles, double[] FixedSeconds, bool IsLearned)
{
    public static CostsAhead Unchanged(float[] costs, double fixedSeconds) =>
        new([costs, costs, costs], [fixedSeconds, fixedSeconds, fixedSeconds], IsLearned: false);
}

/// <summary>
/// Forecasts what each tile will cost, and the part of a step that belongs to no tile. A pause falls on a single tile,
/// so the likeliest costs of groups add up to too little. They only share out what is forecast for their shard.
/// </summary>
internal sealed class CostForecaster(AgeGrowth ageGrowth)
{
    /// <summary>How many figures are in the context of a series about the whole run, and about some tiles.</summary>
    public const int WholeContext = 4;
    public const int PartContext = WholeContext + 1;

    /// <summary>A shard's forecast changes its tiles' costs by no more than this factor.</summary>
    private const double GreatestScaling = 5;

    /// <summary>When a worker's speed changes by this factor, its shard's earlier times are dropped.</summary>
    private const double SpeedChangeToRestart = 1.5;

    private readonly MethodErrors fixedErrors = new();
    private readonly PartForecasters shards = new(ageGrowth, leastShare: 0);
    private readonly PartForecasters groups = new(ageGrowth, leastShare: 0.005);
    private SeriesForecaster fixedPart = null!;
    private Series allTiles = new(ageGrowth);
    private double[] speeds = [];
    private int placementNumber;

    public TileSets Groups { get; private set; } = TileSets.ByGroup(0);

    /// <summary>What else is known of the last round, and of the next.</summary>
    public float[] Context { get; private set; } = [];

    /// <summary>Forgets the series, but not which method has been best.</summary>
    public void Restart(int tiles)
    {
        Groups = TileSets.ByGroup(tiles);
        allTiles = new Series(ageGrowth);
        fixedPart = new SeriesForecaster(fixedErrors, ageGrowth);
        groups.Restart();
        shards.Restart();
    }

    /// <summary>A shard's series is its whole step by the clock, so its last value is truly the shard's own.</summary>
    public void ObserveShards(RoundClosed closed, IReadOnlyDictionary<string, double> speedOf, RoundFeatures features)
    {
        var before = speeds;
        var seconds = new double[closed.Shards.Count];
        speeds = new double[seconds.Length];
        for (var shard = 0; shard < seconds.Length; shard++)
        {
            speeds[shard] = speedOf[closed.Shards[shard].Worker];
            seconds[shard] = ForecastEvaluator.StepSecondsOf(closed.Shards[shard]) ?? 0;
            var change = shard < before.Length ? speeds[shard] / before[shard] : 1;
            if (closed.Basis.Placement != placementNumber || Math.Max(change, 1 / change) > SpeedChangeToRestart)
            {
                shards.Restart(shard);
            }
        }

        placementNumber = closed.Basis.Placement;
        ageGrowth.Observe(closed);
        shards.Observe(seconds, features.ByShard);
    }

    public void ObserveCosts(RoundClosed closed, float[] costs, double world, RoundFeatures features)
    {
        groups.Observe(Groups.Sum(costs), features.ByGroup);
        allTiles.Add(groups.Total, []);
        fixedPart.Observe(world, features.Whole);
        fixedErrors.EndRound();
        Context = [closed.Shards[0].Steps, closed.NextSteps, fixedPart.Series.Residual, allTiles.Residual];
    }

    public CostsAhead Forecast(TileSets placement, float[] costs, Knowledge? knowledge)
    {
        float[][] tiles = [(float[])costs.Clone(), (float[])costs.Clone(), (float[])costs.Clone()];
        var byGroup = groups.Forecast(knowledge?.GroupCost, Context, CostlierNeighbourOf);
        for (var round = 0; round < tiles.Length; round++)
        {
            Groups.ScaleTo(byGroup[round], tiles[round]);
        }

        var method = fixedErrors.Choose(knowledge?.FixedCost.Regressor is not null);
        var world = fixedPart.Forecast(method, knowledge?.FixedCost, Context);
        var hints = placement.Sum(tiles[0]);
        var byShard = shards.Forecast(knowledge?.ShardCost, Context, each => (hints[each] + world[0]) / speeds[each]);
        for (var round = 0; round < tiles.Length; round++)
        {
            world[round] = Math.Min(world[round], FindLightest(byShard[round]));
            placement.ScaleTo(LeaveToTiles(byShard[round], world[round], placement.Sum(tiles[round])), tiles[round]);
        }

        return new CostsAhead(tiles, world, method == ForecastMethod.Learned || shards.IsLearned || groups.IsLearned);
    }

    /// <summary>
    /// The shortest step at speed 1. Every shard does the world's work, so the forecast of that may not exceed it.
    /// </summary>
    private double FindLightest(double[] stepSeconds)
    {
        var lightest = double.MaxValue;
        for (var shard = 0; shard < stepSeconds.Length; shard++)
        {
            lightest = stepSeconds[shard] > 0 ? Math.Min(lightest, stepSeconds[shard] * speeds[shard]) : lightest;
        }

        return lightest;
    }

    /// <returns>By shard, the part of its step that is not the world's, at speed 1.</returns>
    private double[] LeaveToTiles(double[] stepSeconds, double world, double[] sums)
    {
        for (var shard = 0; shard < sums.Length; shard++)
        {
            var left = stepSeconds[shard] > 0 ? (stepSeconds[shard] * speeds[shard]) - world : sums[shard];
            sums[shard] = Math.Clamp(left, sums[shard] / GreatestScaling, sums[shard] * GreatestScaling);
        }

        return sums;
    }

    private double CostlierNeighbourOf(int group) =>
        Math.Max(groups.LastOf(Math.Max(0, group - 1)), groups.LastOf(Math.Min(Groups.Count - 1, group + 1)));
}
