namespace Holdfast.Results.Comparisons;

/// <summary>What the arms are ranked on: an outcome's mean, or one of its percentiles.</summary>
public abstract class ArmStatistic(Outcome outcome)
{
    /// <summary>Enough to give a chance to about a hundredth.</summary>
    protected const int Replicates = 2000;

    public Outcome Outcome => outcome;

    /// <summary>Such as "mean".</summary>
    public abstract string Name { get; }

    public abstract Estimate Of(int arm);

    /// <summary>One arm minus another. These intervals hold at 95% for all pairs of arms together.</summary>
    public abstract Estimate Between(int arm, int other);

    /// <summary>For each of the arms, the share of imagined repeats of the sweep in which it comes first.</summary>
    public double[] FindChancesOfBeingBest(IReadOnlyList<int> arms, bool isGreatestBest)
    {
        var wins = new double[arms.Count];
        var repeats = arms.Count == 0 ? [] : Replicate(arms);
        foreach (var values in repeats)
        {
            // Arms that always give the same share their wins.
            var best = isGreatestBest ? values.Max() : values.Min();
            var winners = values.Index().Where(each => Math.Abs(each.Item - best) <= 1e-9 * Math.Abs(best)).ToList();
            winners.ForEach(winner => wins[winner.Index] += 1.0 / winners.Count);
        }

        return Array.ConvertAll(wins, won => Math.Round(won / repeats.Count, 3));
    }

    /// <returns>
    /// For each repeat, the statistic of each of the arms. They are seeded, so a report never changes.
    /// </returns>
    protected abstract List<double[]> Replicate(IReadOnlyList<int> arms);
}
