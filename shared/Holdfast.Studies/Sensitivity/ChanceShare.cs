using MathNet.Numerics.Statistics;

namespace Holdfast.Studies.Sensitivity;

/// <summary>
/// Splits an outcome's variance into what its points explain and what is chance. It is a two-way ANOVA by point and
/// iteration, since common random numbers give an iteration some of its luck at every point.
/// </summary>
public sealed class ChanceShare(int iterations)
{
    private readonly RunningStatistics variances = new();
    private readonly RunningStatistics means = new();

    /// <summary>By iteration, over the points.</summary>
    private readonly double[] sums = new double[iterations];

    /// <summary>Of the variance between single iterations. NaN unless points have two or more, and they vary.</summary>
    public double OfIterations => variances.Mean / (variances.Mean + Math.Max(0, means.Variance - NoiseInAMean));

    /// <summary>Of the variance between the points' means, which is what the measures are worked out on.</summary>
    public double OfMeans => Math.Min(1, NoiseInAMean / means.Variance);

    /// <summary>Luck that all points share moves their means together, so only the rest sets them apart.</summary>
    private double NoiseInAMean
    {
        get
        {
            double points = means.Count;
            var shared = sums.Variance() / (points * points);
            return Math.Max(0, variances.Mean - shared) * points / (points - 1) / iterations;
        }
    }

    /// <param name="values">Those of one point's iterations, in order. A point that lacks some is left out.</param>
    public void Add(IReadOnlyList<double> values)
    {
        if (iterations > 1 && values.Count == iterations)
        {
            variances.Push(values.Variance());
            means.Push(values.Mean());
            for (var iteration = 0; iteration < iterations; iteration++)
            {
                sums[iteration] += values[iteration];
            }
        }
    }
}
