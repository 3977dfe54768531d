using MathNet.Numerics.Statistics;

namespace Holdfast.Studies.Stopping;

/// <summary>
/// Drops the arms of a sweep that are clearly beaten, and stops when the rest are compared precisely enough. The looks
/// are fixed in advance, and every pair of arms at every look has an equal share of the 5%. So, by Bonferroni's rule,
/// the chance that any arm is ever wrongly called worse than another is at most 5%.
/// </summary>
public static class Race
{
    private const int FirstLook = 30;
    private const double Growth = 1.5;

    /// <summary>The number of iterations at each look.</summary>
    public static List<int> ListLooks(int most)
    {
        List<int> looks = [Math.Min(FirstLook, most)];
        while (looks[^1] < most)
        {
            looks.Add((int)Math.Min(looks[^1] * Growth, most));
        }

        return looks;
    }

    /// <param name="values">By the arms that are left, their outcome in each iteration so far, or NaN.</param>
    /// <param name="arms">How many the sweep began with.</param>
    /// <param name="most">The most iterations that an arm may have.</param>
    /// <returns>Null to stop.</returns>
    public static JobBatch? ChooseNext(IReadOnlyDictionary<int, double[]> values, int arms, StoppingRule rule, int most)
    {
        var looks = ListLooks(most);
        if (values.Count == 0)
        {
            return new JobBatch([.. Enumerable.Range(0, arms)], Start: 0, looks[0]);
        }

        var done = values.Values.First().Length;
        var bounds = new Dictionary<int, double>();
        var intervals = looks.Count * arms * (arms - 1) / 2;
        bool Beats(int one, int other)
        {
            var (lead, error, count) = Compare(values[one], values[other], rule.Greatest);
            return count > 1 && lead > error * FindBound(bounds, count, intervals);
        }

        var left = values.Keys.Where(arm => !values.Keys.Any(other => Beats(other, arm))).Order().ToList();
        return done == most || left.Count < 2 || ArePrecise([.. left.Select(arm => values[arm])], rule)
            ? null
            : new JobBatch(left, done, looks.First(look => look > done) - done);
    }

    private static double FindBound(Dictionary<int, double> known, int count, int intervals) =>
        known.TryGetValue(count, out var bound) ? bound : known[count] = Critical.OfStudent(count - 1, intervals);

    /// <summary>
    /// Whether each arm's difference from the leader is known to within the share of the leader's mean.
    /// </summary>
    private static bool ArePrecise(List<double[]> arms, StoppingRule rule)
    {
        static double MeanOf(double[] values) => values.Where(double.IsFinite).Mean();
        var leader = arms.MinBy(arm => rule.Greatest ? -MeanOf(arm) : MeanOf(arm))!;
        var widest = rule.Share * Math.Abs(MeanOf(leader));
        return widest > 0 && arms.Select(arm => Compare(leader, arm, rule.Greatest))
            .All(pair => pair.Count > 1 && Critical.OfStudent(pair.Count - 1) * pair.Error <= widest);
    }

    /// <returns>By how much the first is better on average, with the standard error of that.</returns>
    private static (double Lead, double Error, int Count) Compare(double[] one, double[] other, bool isGreatestBest)
    {
        var leads = new RunningStatistics(one.Zip(other, (x, y) => x - y).Where(double.IsFinite));
        var error = leads.StandardDeviation / Math.Sqrt(leads.Count);
        return (isGreatestBest ? leads.Mean : -leads.Mean, error, (int)leads.Count);
    }
}
