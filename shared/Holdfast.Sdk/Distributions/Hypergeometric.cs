namespace Holdfast.Sdk;

/// <summary>
/// The hypergeometric distribution: the number of marked items in a sample drawn without replacement. Creating one
/// builds a table, so create it once and reuse it.
/// </summary>
public sealed class Hypergeometric : Distribution
{
    private readonly CountTable table;

    /// <summary>The distribution for one way of drawing.</summary>
    /// <param name="drawn">How many items are drawn.</param>
    /// <param name="marked">How many of all the items are marked.</param>
    /// <param name="total">How many items there are.</param>
    public Hypergeometric(int drawn, int marked, int total)
    {
        Require.NotNegative(drawn, "number drawn");
        Require.NotNegative(marked, "number marked");
        Require.That(drawn <= total, "The number drawn must not be above the total.");
        Require.That(marked <= total, "The number marked must not be above the total.");

        var unmarked = total - marked;
        table = new CountTable(
            min: Math.Max(0, drawn - unmarked),
            max: Math.Min(drawn, marked),
            peak: (drawn + 1.0) * (marked + 1.0) / (total + 2.0),
            ratioOfNext: count => (marked - count) * (drawn - count) / ((count + 1) * (count + 1 + unmarked - drawn)));
    }

    /// <inheritdoc/>
    public override bool IsDiscrete => true;

    /// <inheritdoc/>
    public override double Quantile(double probability) => table.Quantile(probability);
}
