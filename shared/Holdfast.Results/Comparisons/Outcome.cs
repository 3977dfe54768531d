namespace Holdfast.Results.Comparisons;

/// <summary>One column of <c>iterations.csv</c>, across the arms. Arms are known by their places.</summary>
public sealed class Outcome
{
    private readonly int baseline;
    private readonly Moments[] values;
    private readonly Moments[] fromBaseline;

    /// <summary>Each arm less each earlier one. Which is best is known only at the end, so all are kept.</summary>
    private readonly Moments[][] pairs;
    private readonly Bounds single;
    private readonly Bounds together;

    internal Outcome(ColumnPlan column, bool isRanked, int arms, int baseline, Bounds single, Bounds together)
    {
        (Name, Label, IsHeadline) = (column.Name, column.Headline ?? column.Name, column.Headline is not null);
        (this.baseline, this.single, this.together) = (baseline, single, together);
        (values, fromBaseline) = (new Moments[arms], new Moments[arms]);
        pairs = isRanked ? [.. Enumerable.Range(0, arms).Select(earlier => new Moments[earlier])] : [];
    }

    public string Name { get; }

    public string Label { get; }

    public bool IsHeadline { get; }

    /// <summary>Whether the arms can be ranked by it.</summary>
    public bool IsRanked => pairs.Length > 0;

    public Estimate MeanOf(int arm) => values[arm].Estimate(single);

    /// <summary>The arm less the baseline, with a 95% interval of its own.</summary>
    public Estimate FromBaseline(int arm) => arm == baseline ? Estimate.None : fromBaseline[arm].Estimate(single);

    /// <summary>One arm less another. These intervals hold at 95% for all pairs of arms together.</summary>
    public Estimate Between(int arm, int other) =>
        arm == other ? Estimate.None
        : arm > other ? pairs[arm][other].Estimate(together)
        : Between(other, arm).Reversed();

    /// <param name="iteration">Each arm's value in one iteration, or NaN.</param>
    internal void Add(ReadOnlySpan<double> iteration)
    {
        for (var arm = 0; arm < iteration.Length; arm++)
        {
            values[arm].Add(iteration[arm]);
            fromBaseline[arm].Add(iteration[arm] - iteration[baseline]);
            for (var other = 0; IsRanked && other < arm; other++)
            {
                pairs[arm][other].Add(iteration[arm] - iteration[other]);
            }
        }
    }
}
