namespace Holdfast.Sdk;

/// <summary>
/// The PERT distribution: a beta distribution between two bounds, with the mean (min + 4 · mode + max) / 6.
/// </summary>
public sealed class BetaPert : Distribution
{
    private readonly Beta beta;
    private readonly double mode;
    private readonly bool isSymmetric;

    /// <summary>The three values must be in order. Any of them may be equal.</summary>
    public BetaPert(double min, double mode, double max)
    {
        var extent = Extent.Checked(min, max);
        Require.That(mode >= min && mode <= max, "The mode must be between the minimum and the maximum.");
        this.mode = mode;
        isSymmetric = extent.IsCentredOn(mode);

        var position = isSymmetric ? 0.5 : (mode - min) / extent.Width;
        beta = new Beta(1 + 4 * position, 5 - 4 * position, min, max);
    }

    /// <inheritdoc/>
    public override double Quantile(double probability) =>
        isSymmetric && probability == 0.5 ? mode : beta.Quantile(probability);

    /// <inheritdoc/>
    public override double Sample(ref RandomStream random) => beta.Sample(ref random);
}
