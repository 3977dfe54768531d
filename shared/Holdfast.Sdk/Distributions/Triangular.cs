namespace Holdfast.Sdk;

/// <summary>The triangular distribution, whose density rises from a minimum to a mode and falls to a maximum.</summary>
public sealed class Triangular : Distribution
{
    private readonly Extent extent;
    private readonly double mode;

    /// <summary>The three values are sorted if they are out of order. Any of them may be equal.</summary>
    public Triangular(double min, double mode, double max)
    {
        Span<double> corners =
            [Require.Number(min, "minimum"), Require.Number(mode, "mode"), Require.Number(max, "maximum")];
        corners.Sort();
        extent = new Extent(corners[0], corners[2]);
        this.mode = corners[1];
    }

    /// <inheritdoc/>
    public override double Quantile(double probability)
    {
        if (Require.Probability(probability) is 0 or 1)
        {
            return extent.At(probability);
        }

        if (probability == 0.5 && extent.IsCentredOn(mode))
        {
            return mode;
        }

        var (min, max) = extent;
        return probability * extent.Width < mode - min
            ? Math.Min(mode, min + Math.Sqrt(probability * extent.Width * (mode - min)))
            : Math.Max(mode, max - Math.Sqrt((1 - probability) * extent.Width * (max - mode)));
    }
}
