using MathNet.Numerics.Statistics;

namespace Holdfast.Results.Comparisons;

/// <summary>A percentile, with intervals from a bootstrap that resamples the same iterations in every arm.</summary>
public sealed class PercentileStatistic : ArmStatistic
{
    /// <summary>Of all arms together, since they are held in memory.</summary>
    public const int MostValues = 5_000_000;

    private const int Resamples = 400;

    private readonly double percent;
    private readonly int count;
    private readonly double[] estimates;
    private readonly List<double[]> resampled;

    /// <param name="values">
    /// By arm, its value in each iteration that counts. One that never has a value has NaN.
    /// </param>
    internal PercentileStatistic(Outcome outcome, double percent, List<double>[] values)
        : base(outcome)
    {
        this.percent = percent;
        count = values[0].Count;
        var orders = Array.ConvertAll(values, own => Enumerable.Range(0, count).OrderBy(each => own[each]).ToArray());
        double[] FindAll(int[] weights) => [.. values.Zip(orders, (own, order) => Find(own, order, weights))];
        estimates = FindAll([.. Enumerable.Repeat(1, count)]);
        var random = new Random(1);
        resampled = [.. Enumerable.Range(0, count == 0 ? 0 : Resamples).Select(_ => FindAll(DrawWeights(random)))];
    }

    public override string Name => $"percentile {percent}";

    public override Estimate Of(int arm) => Describe(estimates[arm], values => values[arm], intervals: 1);

    public override Estimate Between(int arm, int other) => arm == other
        ? Estimate.None
        : Describe(estimates[arm] - estimates[other], values => values[arm] - values[other], Outcome.Intervals);

    protected override List<double[]> Replicate(IReadOnlyList<int> arms) =>
        resampled.ConvertAll(values => arms.Select(arm => values[arm]).ToArray());

    private int[] DrawWeights(Random random)
    {
        var weights = new int[count];
        for (var draw = 0; draw < count; draw++)
        {
            weights[random.Next(count)]++;
        }

        return weights;
    }

    /// <summary>It lies linearly between the two values around it, as in <c>summary.csv</c>.</summary>
    /// <param name="weights">How often each iteration counts.</param>
    private double Find(List<double> values, int[] order, int[] weights)
    {
        double AtRank(int rank) => values[order[Array.FindIndex(order, each => (rank -= weights[each]) < 0)]];
        var place = percent / 100 * (count - 1);
        var below = count == 0 ? double.NaN : AtRank((int)place);
        return place % 1 > 0 ? below + ((AtRank((int)place + 1) - below) * (place % 1)) : below;
    }

    private Estimate Describe(double value, Func<double[], double> inResample, int intervals)
    {
        if (!double.IsFinite(value) || count < 2)
        {
            return double.IsFinite(value) ? new Estimate(count, value, null, null) : Estimate.None;
        }

        var halfWidth = StudentT.Bound(count - 1, intervals) * resampled.Select(inResample).StandardDeviation();
        return new Estimate(count, value, value - halfWidth, value + halfWidth);
    }
}
