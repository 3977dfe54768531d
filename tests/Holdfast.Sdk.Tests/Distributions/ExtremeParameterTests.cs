namespace Holdfast.Sdk.Tests;

/// <summary>Parameters at the limits of what is accepted. A search that never ended would hang these tests.</summary>
public sealed class ExtremeParameterTests
{
    private const int Most = int.MaxValue;

    private static readonly double[] Sizes = [1e-100, 1e-9, 1, 1e9, 1e100];
    private static readonly double[] Shapes = [1e-100, 1e-9, 1, 1e9];
    private static readonly double[] Chances = [double.Epsilon, 1e-9, 0.5, Math.BitDecrement(1)];
    private static readonly double[] Probabilities = [0, 1e-300, 1e-16, 0.01, 0.5, 0.99, Math.BitDecrement(1), 1];

    private static readonly Dictionary<string, IEnumerable<Distribution>> Families = new()
    {
        ["uniform"] = Pairs(Sizes, Sizes, (below, above) => new Uniform(-below, above)),
        ["triangular"] = Pairs(Sizes, Sizes, (below, above) => new Triangular(-below, 0, above)),
        ["Gaussian"] = Pairs(Sizes, Sizes, (mean, deviation) => new Gaussian(mean, deviation)),
        ["inverse Gaussian"] = Pairs(Sizes, Sizes, (mean, shape) => new InverseGaussian(mean, shape)),
        ["lognormal"] = Pairs(Sizes, Sizes, (zeta, sigma) => new Lognormal(-zeta, sigma)),
        ["lognormal, from moments"] = Pairs(Sizes, Shapes, Lognormal.FromMoments),
        ["exponential"] = Sizes.Select(mean => new Exponential(mean)),
        ["gamma"] = Pairs(Shapes, [1e-100, 1e100], (shape, scale) => new Gamma(shape, scale)),
        ["Weibull"] = Pairs(Sizes, Sizes, (shape, scale) => new Weibull(shape, scale)),
        ["Pearson 5"] = Pairs(Shapes, [1e-100, 1e100], (shape, scale) => new Pearson5(shape, scale)),
        ["beta"] = Pairs(Shapes, Shapes, (alpha1, alpha2) => new Beta(alpha1, alpha2, 0, 1)),
        ["PERT"] = Pairs(Sizes, Sizes, (below, above) => new BetaPert(-below, 0, above)),
        ["logistic"] = Pairs(Sizes, Sizes, (location, scale) => new Logistic(location, scale)),
        ["log-logistic"] = Pairs(Sizes, Sizes, (scale, shape) => new LogLogistic(0, scale, shape)),
        ["Pareto"] = Pairs(Sizes, Sizes, (shape, minimum) => new Pareto(shape, minimum)),
        ["piecewise"] = Pairs(Sizes, Sizes, (x, y) => new Piecewise([(-1, 0), (0, 1), (x / 2, y), (x, 0)])),
        ["histogram"] = Pairs(Sizes, Sizes, (edge, weight) => new Histogram([-1, 0, edge], [1, weight])),
        ["Poisson"] = Shapes.Append(double.Epsilon).Select(mean => new Poisson(mean)),
        ["Bernoulli"] = Chances.Select(p => new Bernoulli(p)),
        ["binomial"] = Pairs([1, Most], Chances, (trials, p) => new Binomial((int)trials, p)),
        ["negative binomial"] = Pairs(Shapes, [0.5, Math.BitDecrement(1)], (count, p) => new NegativeBinomial(count, p))
            .Concat(Pairs([1e-100, 1e-9, 1], [1e-9], (count, p) => new NegativeBinomial(count, p))),
        ["discrete uniform"] = [new DiscreteUniform(int.MinValue, Most)],
        ["hypergeometric"] = Pairs(
            [1, Most / 2, Most],
            [1, Most / 2, Most - 1],
            (drawn, marked) => new Hypergeometric((int)drawn, (int)marked, Most)),
    };

    public static TheoryData<string> Names => [.. Families.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Quantiles_never_fall_and_samples_lie_between_the_ends(string name) =>
        Assert.All(Families[name], distribution =>
        {
            var quantiles = Probabilities.Select(distribution.Quantile).ToList();

            Assert.DoesNotContain(double.NaN, quantiles);
            Assert.Equal(quantiles.Order(), quantiles);
            Assert.All(Draws.From(distribution, 50), sample => Assert.InRange(sample, quantiles[0], quantiles[^1]));
        });

    [Fact]
    public void The_largest_shapes_and_means_give_nearly_Gaussian_quantiles_and_samples()
    {
        (Distribution Distribution, double Mean, double Variance)[] examples =
        [
            (new Gamma(1e9, 1), 1e9, 1e9),
            (new Pearson5(1e9, 1e9), 1, 1e-9),
            (new Beta(1e9, 1e9, 0, 1), 0.5, 0.125e-9),
            (new InverseGaussian(1, 1e9), 1, 1e-9),
            (new Poisson(1e9), 1e9, 1e9),
            (new Binomial(2_000_000_000, 0.5), 1e9, 0.5e9),
            (new NegativeBinomial(1e9, 0.5), 1e9, 2e9),
            (new Hypergeometric(1_000_000_000, 1_000_000_000, 2_000_000_000), 0.5e9, 0.125e9),
        ];

        Assert.All(examples, example =>
        {
            var (distribution, mean, variance) = example;
            var cdf = MathNet.Numerics.Distributions.Normal.WithMeanVariance(mean, variance).CumulativeDistribution;

            Assert.All([0.01, 0.499, 0.9], (double p) => Assert.Equal(p, cdf(distribution.Quantile(p)), 1e-4));
            GoodnessOfFit.AssertKolmogorovSmirnov(Draws.From(distribution, 5000), cdf);
        });
    }

    [Theory]
    [InlineData(1e-100)]
    [InlineData(1e-30)]
    public void A_vanishing_shape_leaves_all_but_a_vanishing_share_at_one_end(double shape)
    {
        // With such shapes the upper tail is known only to within about 1e-13.
        const double NearlyAll = 1 - 1e-12;

        Assert.InRange(new Gamma(shape, 1).Quantile(NearlyAll), 0, 1e-300);
        Assert.InRange(new Beta(shape, 2, 0, 1).Quantile(NearlyAll), 0, 1e-300);
        Assert.Equal(0, new NegativeBinomial(shape, 0.01).Quantile(NearlyAll));
    }

    private static IEnumerable<Distribution> Pairs(
        double[] firsts, double[] seconds, Func<double, double, Distribution> make) =>
        firsts.SelectMany(_ => seconds, make);
}
