using Holdfast.Profiler.Learning;

namespace Holdfast.Profiler.Forecasts;

/// <summary>Costs for a step at speed 1, in each of the next three rounds.</summary>
internal sealed record CostsAhead(float[][] Tiles, double[] FixedSeconds, bool IsLearned)
{
    public static CostsAhead Unchanged(float[] costs, double fixedSeconds) =>
        new([costs, costs, costs], [fixedSeconds, fixedSeconds, fixedSeconds], IsLearned: false);
}

/// <summary>Forecasts what each tile will cost, and the part of a step that belongs to no tile.</summary>
internal sealed class CostForecaster
{
    /// <summary>How many figures are in the context of a series about the whole run, and of a group's.</summary>
    public const int WholeContext = 4;
    public const int GroupContext = WholeContext + 1;

    /// <summary>A group with less of the tiles' work keeps its last value.</summary>
    private const double LeastShare = 0.005;
    private const int GroupsSampled = 3;

    private readonly Contest fixedContest = new();
    private readonly Contest groupContest = new();
    private SeriesForecaster fixedPart = null!;
    private SeriesForecaster[] groupParts = [];
    private Series allTiles = new();
    private int turn;

    public TileGroups Groups { get; private set; } = new(0);

    /// <summary>What else is known of the last round, and of the next.</summary>
    public float[] Context { get; private set; } = [];

    /// <summary>Forgets the series, but not which method has been best.</summary>
    public void Restart(int tiles)
    {
        (Groups, fixedPart, allTiles) = (new TileGroups(tiles), new SeriesForecaster(fixedContest), new Series());
        groupParts = new SeriesForecaster[Groups.Count];
        for (var group = 0; group < groupParts.Length; group++)
        {
            groupParts[group] = new SeriesForecaster(groupContest);
        }
    }

    public void Observe(RoundClosed closed, float[] costs, double fixedSeconds, RoundFeatures features)
    {
        var total = 0.0;
        for (var group = 0; group < groupParts.Length; group++)
        {
            groupParts[group].Observe(Groups.Sum(costs, group), features.ByGroup[group]);
            total += groupParts[group].Series.Last;
        }

        allTiles.Add(total, []);
        fixedPart.Observe(fixedSeconds, features.Whole);
        fixedContest.EndRound();
        groupContest.EndRound();
        Context = [closed.Shards[0].Steps, closed.NextSteps, fixedPart.Series.Surprise, allTiles.Surprise];
    }

    public CostsAhead Forecast(float[] costs, Knowledge? knowledge)
    {
        var fixedMethod = fixedContest.Choose(knowledge?.FixedCost.Regressor is not null);
        var groupMethod = groupContest.Choose(knowledge?.GroupCost.Regressor is not null);
        float[][] tiles = [(float[])costs.Clone(), (float[])costs.Clone(), (float[])costs.Clone()];
        var costly = ListCostlyGroups();
        turn += GroupsSampled;
        for (var place = 0; place < costly.Count; place++)
        {
            var (group, isSampled) = (costly[place], (place + turn) % costly.Count < GroupsSampled);
            var part = groupParts[group];
            var ahead = part.Forecast(groupMethod, knowledge?.GroupCost, ContextOf(group), isSampled);
            for (var round = 0; round < tiles.Length; round++)
            {
                Scale(Groups.Slice(tiles[round], group), ahead[round] / part.Series.Last);
            }
        }

        var isLearned = fixedMethod == ForecastMethod.Learned || groupMethod == ForecastMethod.Learned;
        return new CostsAhead(tiles, fixedPart.Forecast(fixedMethod, knowledge?.FixedCost, Context), isLearned);
    }

    private static void Scale(Span<float> costs, double factor)
    {
        foreach (ref var cost in costs)
        {
            cost = (float)(cost * factor);
        }
    }

    private List<int> ListCostlyGroups()
    {
        var costly = new List<int>();
        for (var group = 0; group < groupParts.Length; group++)
        {
            if (groupParts[group].Series.Last > LeastShare * allTiles.Last)
            {
                costly.Add(group);
            }
        }

        return costly;
    }

    /// <summary>Work spreads from the costlier neighbour.</summary>
    private float[] ContextOf(int group)
    {
        var before = groupParts[Math.Max(0, group - 1)].Series.Last;
        var after = groupParts[Math.Min(groupParts.Length - 1, group + 1)].Series.Last;
        return [.. Context, (float)(Math.Max(before, after) / groupParts[group].Series.Last)];
    }
}
