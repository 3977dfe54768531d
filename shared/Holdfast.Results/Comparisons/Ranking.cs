namespace Holdfast.Results.Comparisons;

public enum Standing
{
    Best,

    /// <summary>It cannot be told from the best.</summary>
    Close,
    Worse,

    /// <summary>It has no value of the outcome.</summary>
    Unknown,
}

/// <param name="Arm">Its place among the arms.</param>
/// <param name="FromBest">With an interval that allows for every pair of arms.</param>
public sealed record RankedArm(int Arm, Standing Standing, Estimate FromBest)
{
    /// <summary>What it is ranked on.</summary>
    public Estimate Value { get; init; } = Estimate.None;

    /// <summary>From 0 to 1.</summary>
    public double ChanceBest { get; init; }
}

/// <summary>Arms in order of one statistic, best first. Any that were dropped early come last.</summary>
public sealed record Ranking(IReadOnlyList<RankedArm> Arms, Verdict Verdict)
{
    /// <summary>Such as "mean".</summary>
    public string Statistic { get; init; } = "";

    /// <param name="among">Null for all the arms.</param>
    public static Ranking Of(
        Comparison comparison,
        Outcome outcome,
        bool isGreatestBest,
        IEnumerable<int>? among = null)
    {
        var statistic = comparison.StatisticOf(outcome);
        bool WasBeaten(int arm) => comparison.Arms[arm].IsDropped && outcome == comparison.By;
        var order = (among ?? Enumerable.Range(0, comparison.Arms.Count))
            .OrderBy(WasBeaten)
            .ThenBy(arm => (isGreatestBest ? -1 : 1) * statistic.Of(arm).Mean ?? double.PositiveInfinity)
            .ToList();
        var rivals = order.FindAll(arm => statistic.Of(arm).Count > 0 && !comparison.Arms[arm].IsDropped);
        var chances = rivals.Zip(statistic.FindChancesOfBeingBest(rivals, isGreatestBest)).ToDictionary();
        var arms = order.ConvertAll(arm =>
        {
            var fromBest = statistic.Between(arm, order[0]);
            var standing = statistic.Of(arm).Count == 0 ? Standing.Unknown
                : arm == order[0] ? Standing.Best
                : outcome.IsCensoredUnequally ? Standing.Close
                : WasBeaten(arm) || (isGreatestBest ? fromBest.High < 0 : fromBest.Low > 0) ? Standing.Worse
                : Standing.Close;
            return new RankedArm(arm, standing, fromBest)
            {
                Value = statistic.Of(arm),
                ChanceBest = chances.GetValueOrDefault(arm),
            };
        });
        var verdict = Verdict.Of(comparison, statistic, isGreatestBest, arms);
        return new Ranking(arms, verdict) { Statistic = statistic.Name };
    }
}
