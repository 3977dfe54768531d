namespace Holdfast.Sdk;

/// <summary>A distribution with a piecewise linear density. The density is rescaled to an area of 1.</summary>
public sealed class Piecewise : Distribution
{
    private readonly (double X, double Density)[] points;
    private readonly WeightedBins segments;

    /// <summary>The x values must rise. The first and last densities must be 0, and none may be negative.</summary>
    public Piecewise(IReadOnlyList<(double X, double Density)> points)
    {
        Require.That(points.Count >= 3, "A piecewise distribution needs at least three points.");
        this.points =
        [
            .. points.Select(point =>
                (Require.Number(point.X, "x value"), Require.NotNegative(point.Density, "density"))),
        ];

        var pairs = this.points.Zip(this.points.Skip(1), (left, right) => (Left: left, Right: right)).ToList();
        Require.That(pairs.All(pair => pair.Left.X < pair.Right.X), "Each x value must be above the one before it.");
        Require.That(points[0].Density == 0 && points[^1].Density == 0, "The first and last densities must be 0.");

        segments = new WeightedBins(
            pairs.Select(pair => (pair.Right.X - pair.Left.X) * (pair.Left.Density + pair.Right.Density)));
        Require.That(segments.Total > 0, "At least one density must be above 0.");
    }

    /// <inheritdoc/>
    public override double Quantile(double probability)
    {
        var (segment, share) = segments.Find(Require.Probability(probability));
        var left = points[segment];
        var right = points[segment + 1];
        var fraction = share is 0 or 1 ? share : FractionOfWidth(share, left.Density, right.Density);
        return new Extent(left.X, right.X).At(fraction);
    }

    /// <summary>Solves the trapezium's quadratic in the form that needs no division by its slope.</summary>
    private static double FractionOfWidth(double shareOfArea, double leftDensity, double rightDensity)
    {
        var left = leftDensity / (leftDensity + rightDensity);
        var right = 1 - left;
        var reached = Math.Sqrt((1 - shareOfArea) * left * left + shareOfArea * right * right);
        return Math.Min(1, shareOfArea / (left + reached));
    }
}
