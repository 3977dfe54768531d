namespace Holdfast.Sdk.Tests;

public sealed class CountTests
{
    public static TheoryData<string> Names => [.. CountCase.ByName.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_count_is_the_quantile_from_one_end_of_its_step_to_the_other(string name)
    {
        var example = CountCase.ByName[name];
        var steps = example.Steps().Where(step => step.Mass > 1e-6).ToList();

        Assert.NotEmpty(steps);
        Assert.All(steps, step =>
        {
            Assert.Equal(step.Count, example.Distribution.Quantile(step.Cumulative - step.Mass + 1e-9));
            Assert.Equal(step.Count, example.Distribution.Quantile(step.Cumulative - 1e-9));
        });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_quantiles_at_0_and_1_are_the_least_and_greatest_counts(string name)
    {
        var (distribution, _, least, greatest) = CountCase.ByName[name];

        Assert.Equal((least, greatest), (distribution.Quantile(0), distribution.Quantile(1)));
        Assert.True(distribution.IsDiscrete);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Samples_follow_the_reference(string name)
    {
        const int SampleCount = 50_000;
        const int LeastExpected = 20;
        var example = CountCase.ByName[name];
        var samples = Draws.From(example.Distribution, SampleCount);
        var tally = samples.CountBy(sample => sample).ToDictionary();

        // The statistic needs well-filled cells, so rare counts are pooled with their neighbours.
        List<(int Observed, double Expected)> cells = [(0, 0)];
        foreach (var (count, mass, cumulative) in example.Steps())
        {
            cells[^1] = (cells[^1].Observed + tally.GetValueOrDefault(count), cells[^1].Expected + mass * SampleCount);
            if (cells[^1].Expected >= LeastExpected && (1 - cumulative) * SampleCount >= LeastExpected)
            {
                cells.Add((0, 0));
            }
        }

        Assert.Equal(SampleCount, cells.Sum(cell => cell.Observed));
        GoodnessOfFit.AssertChiSquared(cells);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3.5)]
    [InlineData(2000)]
    public void A_Poisson_count_is_the_same_with_or_without_an_instance(double mean)
    {
        var random = RandomKey.Of(seed: 1, iteration: 0).Stream();
        var poisson = new Poisson(mean);

        Assert.All(Draws.From(poisson, 100), sample => Assert.Equal(sample, Poisson.Sample(mean, ref random)));
        Assert.Equal(poisson.Quantile(0.8), Poisson.Quantile(mean, 0.8));
    }

    [Fact]
    public void A_probability_that_a_uniform_count_reaches_exactly_gives_that_count()
    {
        for (var total = 1; total <= 200; total++)
        {
            var uniform = new DiscreteUniform(1, total);
            Assert.All(
                Enumerable.Range(1, total),
                count => Assert.Equal(count, uniform.Quantile((double)count / total)));
        }
    }

    [Fact]
    public void A_probability_that_a_Poisson_count_reaches_but_for_rounding_gives_that_count()
    {
        foreach (var mean in new[] { 0.7, 1, 2.5, 10, 29, 31, 45 })
        {
            var mass = Math.Exp(-mean);
            var cumulative = mass;
            for (var count = 0; count <= mean; count++)
            {
                Assert.Equal(count, Poisson.Quantile(mean, cumulative));
                mass = mass * mean / (count + 1);
                cumulative += mass;
            }
        }
    }
}
