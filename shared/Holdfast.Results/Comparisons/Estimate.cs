namespace Holdfast.Results.Comparisons;

/// <summary>A mean with its confidence interval.</summary>
/// <param name="Count">How many values or pairs it is the mean of.</param>
/// <param name="Mean">Null if there are none.</param>
/// <param name="Low">Null if there are fewer than two.</param>
public sealed record Estimate(int Count, double? Mean, double? Low, double? High)
{
    public static Estimate None { get; } = new(0, null, null, null);

    /// <summary>Subtracts from zero, since negating would give a zero with a sign.</summary>
    internal Estimate Reversed() => new(Count, 0 - Mean, 0 - High, 0 - Low);
}
