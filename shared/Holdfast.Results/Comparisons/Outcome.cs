namespace Holdfast.Results.Comparisons;

/// <summary>
/// One column of <c>iterations.csv</c>, across the arms, which are known by their places. All its figures come from
/// one set of iterations: those in which every arm has a value. An arm that never has one is ignored, and so is
/// one that has been dropped, from then on.
/// </summary>
/// <param name="looks">How often the sweep could look at its results and stop.</param>
public sealed class Outcome(ColumnPlan column, bool isRanked, int arms, int baseline, int looks = 1)
{
    private readonly Moments[] values = new Moments[arms];
    private readonly Moments[] fromBaseline = new Moments[arms];
    private readonly bool[] hasValues = new bool[arms];
    private readonly int[] censored = new int[arms];

    /// <summary>Each arm minus each earlier one. Which is best is known only at the end, so all are kept.</summary>
    private readonly Moments[][] pairs =
        isRanked ? [.. Enumerable.Range(0, arms).Select(earlier => new Moments[earlier])] : [];

    public string Name => column.Name;

    public string Label => column.Headline ?? column.Name;

    public bool IsHeadline => column.Headline is not null;

    /// <summary>Whether the arms can be ranked by it.</summary>
    public bool IsRanked => pairs.Length > 0;

    public bool CanBeCensored => column.CensoredIf is not null;

    /// <summary>How many iterations count.</summary>
    public int Pairs { get; private set; }

    /// <summary>Whether an arm was stopped sooner than another lasted, so that the longer of them is unknown.</summary>
    public bool IsCensoredUnequally { get; private set; }

    /// <summary>How many intervals of differences share the 5%.</summary>
    public int Intervals => Comparison.CountPairs(values.Length) * looks;

    /// <summary>Whether it has a value in any iteration, counted or not.</summary>
    public bool HasValues(int arm) => hasValues[arm];

    /// <summary>In how many of the <see cref="Pairs"/> its value is only a lower bound.</summary>
    public int CountCensored(int arm) => censored[arm];

    public double CensoredShareOf(int arm) => (double)censored[arm] / Math.Max(1, values[arm].Count);

    public Estimate MeanOf(int arm) => values[arm].Estimate();

    /// <summary>The arm minus the baseline, with a 95% interval of its own.</summary>
    public Estimate FromBaseline(int arm) => arm == baseline ? Estimate.None : fromBaseline[arm].Estimate();

    /// <summary>One arm minus another. These intervals hold at 95% for all pairs of arms together.</summary>
    public Estimate Between(int arm, int other) =>
        arm == other ? Estimate.None
        : arm > other ? pairs[arm][other].Estimate(Intervals)
        : Between(other, arm).Reversed();

    /// <summary>Of two arms' values in one iteration.</summary>
    public double Covariance(int arm, int other) => arm == other
        ? values[arm].Variance
        : (values[arm].Variance + values[other].Variance
            - pairs[Math.Max(arm, other)][Math.Min(arm, other)].Variance) / 2;

    /// <summary>
    /// How many times as many iterations its difference from the baseline would need without common random numbers.
    /// </summary>
    /// <returns>Null for the baseline, and for a difference that never varies.</returns>
    public double? PairingGainOf(int arm) =>
        (values[arm].Variance + values[baseline].Variance) / fromBaseline[arm].Variance is var gain
            && double.IsFinite(gain)
            ? gain
            : null;

    /// <summary>Must see every iteration before the first is added.</summary>
    internal void NoteWhichHaveValues(Observation[] iteration)
    {
        for (var arm = 0; arm < iteration.Length; arm++)
        {
            hasValues[arm] |= !double.IsNaN(iteration[arm].Value);
        }
    }

    internal void Add(Observation[] iteration)
    {
        if (!IsComplete(iteration))
        {
            return;
        }

        Pairs++;
        for (var arm = 0; arm < iteration.Length; arm++)
        {
            var (value, isCensored) = iteration[arm];
            values[arm].Add(value);
            fromBaseline[arm].Add(value - iteration[baseline].Value);
            censored[arm] += isCensored ? 1 : 0;
            IsCensoredUnequally |= isCensored && column.CensoredAt is not null && IsExceeded(value, iteration);
            for (var other = 0; IsRanked && other < arm; other++)
            {
                pairs[arm][other].Add(value - iteration[other].Value);
            }
        }
    }

    private static bool IsExceeded(double value, Observation[] iteration) =>
        Array.Exists(iteration, other => other.Value > value);

    internal bool IsComplete(Observation[] iteration)
    {
        for (var arm = 0; arm < iteration.Length; arm++)
        {
            if (hasValues[arm] && double.IsNaN(iteration[arm].Value) && !iteration[arm].IsAfterDrop)
            {
                return false;
            }
        }

        return true;
    }
}
