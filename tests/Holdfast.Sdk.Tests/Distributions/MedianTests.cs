namespace Holdfast.Sdk.Tests;

/// <summary>The fixed mode rounds medians to whole days, so 2.4999999999999996 in place of 2.5 costs a day.</summary>
public sealed class MedianTests
{
    private static readonly Dictionary<string, Func<decimal, decimal, Distribution>> AroundMiddle = new()
    {
        ["uniform"] = (middle, reach) => new Uniform((double)(middle - reach), (double)(middle + reach)),
        ["triangular"] = (middle, reach) =>
            new Triangular((double)(middle - reach), (double)middle, (double)(middle + reach)),
        ["PERT"] = (middle, reach) => new BetaPert((double)(middle - reach), (double)middle, (double)(middle + reach)),
        ["beta"] = (middle, reach) => new Beta(2.3, 2.3, (double)(middle - reach), (double)(middle + reach)),
        ["Gaussian"] = (middle, reach) => new Gaussian((double)middle, (double)reach),
        ["logistic"] = (middle, reach) => new Logistic((double)middle, (double)reach),
        ["piecewise, peaked"] = (middle, reach) =>
            new Piecewise([((double)(middle - reach), 0), ((double)middle, 0.3), ((double)(middle + reach), 0)]),
        ["piecewise, flat-topped"] = (middle, reach) =>
            new Piecewise([.. Edges(middle, reach).Zip([0, 0.3, 0.3, 0])]),
        ["histogram"] = (middle, reach) => new Histogram(Edges(middle, reach), [0.1, 0.7, 0.1]),
    };

    public static TheoryData<string> SymmetricNames => [.. AroundMiddle.Keys];

    [Theory]
    [MemberData(nameof(SymmetricNames))]
    public void A_symmetric_distribution_written_in_decimals_has_its_whole_or_half_middle_as_its_median(string name)
    {
        var shapes =
            from halves in Enumerable.Range(0, 61)
            from tenths in Enumerable.Range(1, 100)
            select (Middle: halves / 2m, Reach: tenths / 10m);

        Assert.All(shapes, shape =>
            Assert.Equal((double)shape.Middle, AroundMiddle[name](shape.Middle, shape.Reach).Quantile(0.5)));
    }

    [Fact]
    public void A_log_logistic_median_is_the_location_plus_the_scale() =>
        Assert.Equal(3.5, new LogLogistic(1, 2.5, 3.7).Quantile(0.5));

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(0.51, 1)]
    public void An_even_chance_never_happens_and_a_better_one_always_does(double p, int expected) =>
        Assert.Equal(expected, new Bernoulli(p).Quantile(0.5));

    [Fact]
    public void A_count_whose_cumulative_probability_is_exactly_one_half_is_the_median() =>
        Assert.All(Enumerable.Range(0, 200), half =>
        {
            var odd = 2 * half + 1;
            Assert.Equal(half, new Binomial(odd, 0.5).Quantile(0.5));
            Assert.Equal(half, new DiscreteUniform(0, odd).Quantile(0.5));
            Assert.Equal(half, new NegativeBinomial(half + 1, 0.5).Quantile(0.5));
            Assert.Equal(half, new Hypergeometric(odd, 500, 1000).Quantile(0.5));
        });

    [Fact]
    public void A_whole_Poisson_mean_is_also_its_median() =>
        Assert.All(
            [.. Enumerable.Range(0, 200), 1_000_000, 1_000_000_000],
            (int mean) => Assert.Equal(mean, Poisson.Quantile(mean, 0.5)));

    [Fact]
    public void A_distribution_with_no_spread_always_gives_its_one_value()
    {
        (Distribution Distribution, double Value)[] examples =
        [
            (new FixedValue(2.5), 2.5), (new Uniform(0.1, 0.1), 0.1), (new Triangular(0.1, 0.1, 0.1), 0.1),
            (new Gaussian(2.5, 0), 2.5), (new Lognormal(0, 0), 1), (Lognormal.FromMoments(3.5, 0), 3.5),
            (new Exponential(0), 0), (new Beta(2, 3, 0.1, 0.1), 0.1), (new BetaPert(0.1, 0.1, 0.1), 0.1),
            (new Logistic(2.5, 0), 2.5), (new LogLogistic(2.5, 0, 1), 2.5), (new Poisson(0), 0),
            (new Bernoulli(0), 0), (new Bernoulli(1), 1), (new Binomial(7, 0), 0), (new Binomial(7, 1), 7),
            (new Binomial(0, 0.5), 0), (new NegativeBinomial(0, 0.5), 0), (new NegativeBinomial(3, 1), 0),
            (new DiscreteUniform(4, 4), 4), (new Hypergeometric(9, 4, 9), 4), (new Hypergeometric(0, 0, 0), 0),
        ];

        Assert.All(examples, example =>
        {
            var quantiles = new[] { 0, 1e-300, 0.3, 0.5, 0.9, 1 }.Select(example.Distribution.Quantile);
            Assert.Equal([example.Value], quantiles.Concat(Draws.From(example.Distribution, 20)).Distinct());
        });
    }

    private static double[] Edges(decimal middle, decimal reach) =>
        [.. new[] { -2, -1, 1, 2 }.Select(steps => (double)(middle + steps * reach))];
}
