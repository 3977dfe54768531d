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
internal sealed class CostForecaster(Pace pace)
{
    /// <summary>How many figures are in the context of a series about the whole run, and about some tiles.</summary>
    public const int WholeContext = 4;
    public const int PartContext = WholeContext + 1;

    private readonly Contest fixedContest = new();
    private readonly PartForecasters shards = new(pace, leastShare: 0);
    private readonly PartForecasters groups = new(pace, leastShare: 0.005);
    private SeriesForecaster fixedPart = null!;
    private Series allTiles = new(pace);
    private int placementNumber;

    public TileGroups Groups { get; private set; } = new(0);

    /// <summary>What else is known of the last round, and of the next.</summary>
    public float[] Context { get; private set; } = [];

    /// <summary>Forgets the series, but not which method has been best.</summary>
    public void Restart(int tiles)
    {
        (Groups, allTiles) = (new TileGroups(tiles), new Series(pace));
        fixedPart = new SeriesForecaster(fixedContest, pace);
        groups.Restart();
        shards.Restart();
    }

    public void Observe(RoundClosed closed, Placement placement, float[] costs, double world, RoundFeatures features)
    {
        if (closed.Basis.Placement != placementNumber)
        {
            placementNumber = closed.Basis.Placement;
            shards.Restart();
        }

        pace.Observe(closed);
        shards.Observe(placement.Sum(costs), features.ByShard);
        groups.Observe(Groups.Sum(costs), features.ByGroup);
        allTiles.Add(groups.Total, []);
        fixedPart.Observe(world, features.Whole);
        fixedContest.EndRound();
        Context = [closed.Shards[0].Steps, closed.NextSteps, fixedPart.Series.Surprise, allTiles.Surprise];
    }

    public CostsAhead Forecast(Placement placement, float[] costs, Knowledge? knowledge)
    {
        float[][] tiles = [(float[])costs.Clone(), (float[])costs.Clone(), (float[])costs.Clone()];
        var byGroup = groups.Forecast(knowledge?.GroupCost, Context, CostlierNeighbourOf);
        for (var round = 0; round < tiles.Length; round++)
        {
            Groups.ScaleTo(byGroup[round], tiles[round]);
        }

        var sumsOfGroups = placement.Sum(tiles[0]);
        var byShard = shards.Forecast(knowledge?.ShardCost, Context, shard => sumsOfGroups[shard]);
        for (var round = 0; round < tiles.Length; round++)
        {
            placement.ScaleTo(byShard[round], tiles[round]);
        }

        var method = fixedContest.Choose(knowledge?.FixedCost.Regressor is not null);
        var isLearned = method == ForecastMethod.Learned || shards.IsLearned || groups.IsLearned;
        return new CostsAhead(tiles, fixedPart.Forecast(method, knowledge?.FixedCost, Context), isLearned);
    }

    private double CostlierNeighbourOf(int group) =>
        Math.Max(groups.LastOf(Math.Max(0, group - 1)), groups.LastOf(Math.Min(Groups.Count - 1, group + 1)));
}
