using Reference = MathNet.Numerics.Distributions;

namespace Holdfast.Sdk.Tests;

/// <summary>A distribution beside an independent account of it: MathNet's, or else the textbook formula.</summary>
internal sealed record ContinuousCase(
    Distribution Distribution,
    Func<double, double> Cdf,
    double Least = 0,
    double Greatest = double.PositiveInfinity)
{
    private const double Unbounded = double.NegativeInfinity;

    public static IReadOnlyDictionary<string, ContinuousCase> ByName { get; } = new Dictionary<string, ContinuousCase>
    {
        ["uniform"] = new(new Uniform(-2, 7), x => Reference.ContinuousUniform.CDF(-2, 7, x), -2, 7),
        ["triangular"] = TriangularOf(1, 3, 10),
        ["triangular, falling"] = TriangularOf(1, 1, 10),
        ["triangular, rising"] = TriangularOf(1, 10, 10),
        ["Gaussian"] = new(new Gaussian(3, 2), x => Reference.Normal.CDF(3, 2, x), Unbounded),
        ["inverse Gaussian"] = InverseGaussianOf(3, 5),
        ["inverse Gaussian, skewed"] = InverseGaussianOf(10, 0.01),
        ["inverse Gaussian, narrow"] = InverseGaussianOf(2, 200),
        ["lognormal"] = new(new Lognormal(1, 0.7), x => Reference.LogNormal.CDF(1, 0.7, x)),
        ["lognormal, from moments"] = new(
            Lognormal.FromMoments(5, 2), Reference.LogNormal.WithMeanVariance(5, 4).CumulativeDistribution),
        ["exponential"] = new(new Exponential(4), x => Reference.Exponential.CDF(0.25, x)),
        ["gamma"] = GammaOf(2.5, 3),
        ["gamma, small shape"] = GammaOf(0.45, 2),
        ["gamma, shape 1"] = GammaOf(1, 2),
        ["gamma, large shape"] = GammaOf(900, 0.1),

        // MathNet's Weibull CDF has only seven digits in the lower tail.
        ["Weibull"] = new(new Weibull(1.7, 4), x => 1 - Math.Exp(-Math.Pow(x / 4, 1.7))),
        ["Pearson 5"] = new(new Pearson5(3, 8), x => Reference.InverseGamma.CDF(3, 8, x)),
        ["Pearson 5, small shape"] = new(new Pearson5(0.6, 2), x => Reference.InverseGamma.CDF(0.6, 2, x)),
        ["beta"] = new(new Beta(2, 5, 1, 11), BetaCdf(2, 5, 1, 11), 1, 11),
        ["beta, small shapes"] = new(new Beta(0.4, 0.7, 0, 1), BetaCdf(0.4, 0.7, 0, 1), 0, 1),
        ["beta, mixed shapes"] = new(new Beta(0.5, 20, 0, 1), BetaCdf(0.5, 20, 0, 1), 0, 1),
        ["beta, large shapes"] = new(new Beta(300, 100, 0, 1), BetaCdf(300, 100, 0, 1), 0, 1),
        ["PERT"] = PertOf(1, 3, 10),
        ["PERT, falling"] = PertOf(0, 0, 10),
        ["logistic"] = new(new Logistic(3, 2), x => 1 / (1 + Math.Exp((3 - x) / 2)), Unbounded),
        ["log-logistic"] = new(new LogLogistic(1, 4, 3), x => 1 / (1 + Math.Pow((x - 1) / 4, -3)), 1),
        ["Pareto"] = new(new Pareto(2.5, 3), x => Reference.Pareto.CDF(3, 2.5, x), 3),
        ["piecewise"] = new(new Piecewise([(0, 0), (1, 4), (3, 4), (4, 2), (6, 0)]), PiecewiseCdf, 0, 6),
        ["histogram"] = new(new Histogram([0, 1, 2, 6], [1, 0, 3]), HistogramCdf, 0, 6),
    };

    private static ContinuousCase TriangularOf(double min, double mode, double max) =>
        new(new Triangular(min, mode, max), x => Reference.Triangular.CDF(min, max, mode, x), min, max);

    private static ContinuousCase GammaOf(double shape, double scale) =>
        new(new Gamma(shape, scale), x => Reference.Gamma.CDF(shape, 1 / scale, x));

    private static ContinuousCase InverseGaussianOf(double mean, double shape) =>
        new(new InverseGaussian(mean, shape), x => Reference.InverseGaussian.CDF(mean, shape, x));

    private static ContinuousCase PertOf(double min, double mode, double max)
    {
        var mean = (min + 4 * mode + max) / 6;
        var cdf = BetaCdf(6 * (mean - min) / (max - min), 6 * (max - mean) / (max - min), min, max);
        return new(new BetaPert(min, mode, max), cdf, min, max);
    }

    private static Func<double, double> BetaCdf(double alpha1, double alpha2, double min, double max) =>
        x => Reference.Beta.CDF(alpha1, alpha2, (x - min) / (max - min));

    private static double PiecewiseCdf(double x) => x switch
    {
        < 1 => 2 * x * x / 15,
        < 3 => (2 + 4 * (x - 1)) / 15,
        < 4 => (10 + 4 * (x - 3) - (x - 3) * (x - 3)) / 15,
        _ => 1 - (6 - x) * (6 - x) / 30,
    };

    private static double HistogramCdf(double x) => 0.25 * Math.Min(x, 1) + 0.75 * Math.Max(x - 2, 0) / 4;
}
