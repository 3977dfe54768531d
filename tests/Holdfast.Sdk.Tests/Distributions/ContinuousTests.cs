using MathNet.Numerics.Distributions;

namespace Holdfast.Sdk.Tests;

public sealed class ContinuousTests
{
    public static TheoryData<string> Names => [.. ContinuousCase.ByName.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_quantile_is_where_the_reference_reaches_that_probability(string name)
    {
        var (distribution, cdf, _, _) = ContinuousCase.ByName[name];
        double[] probabilities = [1e-6, 1e-4, .. Enumerable.Range(1, 99).Select(at => at / 100.0), 1 - 1e-4, 1 - 1e-6];

        Assert.All(probabilities, probability =>
        {
            var tolerance = 1e-9 * Math.Min(probability, 1 - probability) + 1e-13;
            Assert.Equal(probability, cdf(distribution.Quantile(probability)), tolerance);
        });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_quantiles_at_0_and_1_are_the_ends_of_the_range(string name)
    {
        var (distribution, _, least, greatest) = ContinuousCase.ByName[name];

        Assert.Equal((least, greatest), (distribution.Quantile(0), distribution.Quantile(1)));
        Assert.False(distribution.IsDiscrete);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Samples_follow_the_reference(string name)
    {
        var (distribution, cdf, _, _) = ContinuousCase.ByName[name];

        GoodnessOfFit.AssertKolmogorovSmirnov(Draws.From(distribution, 20_000), cdf);
    }

    [Fact]
    public void A_Gaussian_quantile_keeps_fourteen_digits_far_into_the_tail()
    {
        var probabilities = Enumerable.Range(2, 1000).Select(halvings => Math.ScaleB(1.3, -halvings));

        Assert.All(probabilities, probability =>
            Assert.Equal(1, new Gaussian(0, 1).Quantile(probability) / Normal.InvCDF(0, 1, probability), 1e-14));
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e-20)]
    [InlineData(1 - 1e-15)]
    public void A_searched_quantile_matches_the_closed_form_far_into_either_tail(double probability)
    {
        var exponential = probability < 1e-17 ? probability : -Math.Log(1 - probability);

        Assert.Equal(1, new Gamma(1, 1).Quantile(probability) / exponential, 1e-12);
        Assert.Equal(1, new Exponential(1).Quantile(probability) / exponential, 1e-12);
        Assert.Equal(1, new Beta(2, 1, 0, 1).Quantile(probability) / Math.Sqrt(probability), 1e-12);
        Assert.Equal(1, new Pearson5(1, 1).Quantile(probability) * -Math.Log(probability), 1e-12);
    }

    [Fact]
    public void A_triangle_given_out_of_order_is_sorted() =>
        Assert.Equal(Draws.From(new Triangular(1, 3, 10), 100), Draws.From(new Triangular(10, 1, 3), 100));

    [Fact]
    public void Empty_bins_at_the_ends_of_a_histogram_are_outside_its_range()
    {
        var histogram = new Histogram([0, 1, 2, 3], [0, 5, 0]);

        Assert.Equal((1.0, 2.0), (histogram.Quantile(0), histogram.Quantile(1)));
    }
}
