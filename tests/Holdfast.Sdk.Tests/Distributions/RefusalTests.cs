using System.Globalization;

namespace Holdfast.Sdk.Tests;

public sealed class RefusalTests
{
    private static readonly (Func<Distribution> Make, string Sentence)[] Refusals =
    [
        (() => new FixedValue(double.NaN), "The value must be a number from -1e100 to 1e100, not NaN."),
        (() => new Uniform(2, 1), "The minimum must not be above the maximum."),
        (() => new Uniform(0, double.PositiveInfinity),
            "The maximum must be a number from -1e100 to 1e100, not Infinity."),
        (() => new Triangular(0, 1e101, 2), "The mode must be a number from -1e100 to 1e100, not 1E+101."),
        (() => new Gaussian(0, -1.5), "The standard deviation must be at least 0, not -1.5."),
        (() => new InverseGaussian(0, 1), "The mean must be above 0, not 0."),
        (() => new InverseGaussian(1, -2), "The shape must be above 0, not -2."),
        (() => new Lognormal(0, -1), "The sigma must be at least 0, not -1."),
        (() => Lognormal.FromMoments(0, 1), "The mean must be above 0, not 0."),
        (() => Lognormal.FromMoments(1e-100, 1e100), "The standard deviation is too large for so small a mean."),
        (() => new Exponential(-1), "The mean must be at least 0, not -1."),
        (() => new Gamma(2e9, 1), "The shape must be at most 1e9, not 2000000000."),
        (() => new Gamma(1, 1e-200), "The scale must be at least 1e-100, not 1E-200."),
        (() => new Weibull(0, 1), "The shape must be above 0, not 0."),
        (() => new Pearson5(1, 0), "The scale must be above 0, not 0."),
        (() => new Beta(0, 1, 0, 1), "The first shape must be above 0, not 0."),
        (() => new Beta(1, 2e9, 0, 1), "The second shape must be at most 1e9, not 2000000000."),
        (() => new BetaPert(0, 3, 2), "The mode must be between the minimum and the maximum."),
        (() => new Logistic(0, -1), "The scale must be at least 0, not -1."),
        (() => new LogLogistic(0, 1, 0), "The shape must be above 0, not 0."),
        (() => new Pareto(1, 0), "The minimum must be above 0, not 0."),
        (() => new Piecewise([(0, 0), (1, 0)]), "A piecewise distribution needs at least three points."),
        (() => new Piecewise([(0, 0), (0, 1), (1, 0)]), "Each x value must be above the one before it."),
        (() => new Piecewise([(0, 0), (1, 1), (2, 1)]), "The first and last densities must be 0."),
        (() => new Piecewise([(0, 0), (1, -1), (2, 0)]), "The density must be at least 0, not -1."),
        (() => new Piecewise([(0, 0), (1, 0), (2, 0)]), "At least one density must be above 0."),
        (() => new Histogram([0], []), "A histogram needs at least one bin."),
        (() => new Histogram([0, 1], [1, 1]), "A histogram needs one more edge than it has weights."),
        (() => new Histogram([1, 1], [1]), "Each edge must be above the one before it."),
        (() => new Histogram([0, 1], [-1]), "The weight of a bin must be at least 0, not -1."),
        (() => new Histogram([0, 1], [0]), "At least one weight must be above 0."),
        (() => new Poisson(-1), "The mean must be at least 0, not -1."),
        (() => new Poisson(2e9), "The mean must be at most 1e9, not 2000000000."),
        (() => new Bernoulli(1.5), "The probability must be from 0 to 1, not 1.5."),
        (() => new Binomial(-1, 0.5), "The number of trials must be at least 0, not -1."),
        (() => new Binomial(1, double.NaN), "The probability must be from 0 to 1, not NaN."),
        (() => new NegativeBinomial(-1, 0.5), "The number of successes must be at least 0, not -1."),
        (() => new NegativeBinomial(1, 0), "The probability of success must be at least 1e-9."),
        (() => new NegativeBinomial(1e9, 0.25), "The mean number of failures must be at most 1e9, not 3000000000."),
        (() => new DiscreteUniform(2, 1), "The minimum must not be above the maximum."),
        (() => new Hypergeometric(-1, 1, 5), "The number drawn must be at least 0, not -1."),
        (() => new Hypergeometric(6, 1, 5), "The number drawn must not be above the total."),
        (() => new Hypergeometric(1, 6, 5), "The number marked must not be above the total."),
    ];

    [Fact]
    public void A_bad_parameter_is_refused_with_a_sentence_that_names_it() =>
        Assert.All(Refusals, refusal => Assert.Equal(refusal.Sentence, MessageOf(refusal.Make)));

    [Fact]
    public void A_refusal_writes_its_number_as_a_scenario_does_in_any_culture()
    {
        var original = CultureInfo.CurrentCulture;
        var withCommas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        withCommas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = withCommas;
        try
        {
            Assert.Equal("The probability must be from 0 to 1, not 1.5.", MessageOf(() => new Bernoulli(1.5)));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(1.1)]
    [InlineData(double.NaN)]
    public void No_distribution_has_a_quantile_outside_0_to_1(double probability)
    {
        var distributions = ContinuousCase.ByName.Values.Select(example => example.Distribution)
            .Concat(CountCase.ByName.Values.Select(example => example.Distribution))
            .Append(new FixedValue(1));

        Assert.All(distributions, distribution =>
            Assert.StartsWith("The probability must be", MessageOf(() => distribution.Quantile(probability))));
    }

    private static string MessageOf(Func<object> attempt) => Assert.Throws<ArgumentException>(attempt).Message;
}
