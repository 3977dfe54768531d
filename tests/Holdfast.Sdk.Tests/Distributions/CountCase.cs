using Reference = MathNet.Numerics.Distributions;

namespace Holdfast.Sdk.Tests;

/// <summary>A distribution of counts beside MathNet's probability for each count.</summary>
internal sealed record CountCase(
    Distribution Distribution,
    Func<int, double> Mass,
    int Least = 0,
    double Greatest = double.PositiveInfinity)
{
    public static IReadOnlyDictionary<string, CountCase> ByName { get; } = new Dictionary<string, CountCase>
    {
        ["Poisson"] = PoissonOf(3.5),
        ["Poisson, rare"] = PoissonOf(0.05),
        ["Poisson, largest summed"] = PoissonOf(30),
        ["Poisson, smallest rejected"] = PoissonOf(30.5),
        ["Poisson, large"] = PoissonOf(2000),
        ["Bernoulli"] = new(new Bernoulli(0.3), count => Reference.Bernoulli.PMF(0.3, count), 0, 1),
        ["binomial"] = BinomialOf(20, 0.3),
        ["binomial, large"] = BinomialOf(5000, 0.9),
        ["negative binomial"] = NegativeBinomialOf(4, 0.3),
        ["negative binomial, fractional"] = NegativeBinomialOf(0.4, 0.05),
        ["negative binomial, large"] = NegativeBinomialOf(200, 0.4),
        ["discrete uniform"] = new(new DiscreteUniform(-3, 8), _ => 1.0 / 12, -3, 8),
        ["hypergeometric"] = new(
            new Hypergeometric(12, 20, 50), count => Reference.Hypergeometric.PMF(50, 20, 12, count), 0, 12),
        ["hypergeometric, most drawn"] = new(
            new Hypergeometric(40, 30, 50), count => Reference.Hypergeometric.PMF(50, 30, 40, count), 20, 30),
    };

    /// <summary>The counts in order, with their probabilities, until all but a billionth is covered.</summary>
    public IEnumerable<(int Count, double Mass, double Cumulative)> Steps()
    {
        var cumulative = 0.0;
        for (var count = Least; cumulative < 1 - 1e-9; count++)
        {
            var mass = Mass(count);
            cumulative += mass;
            yield return (count, mass, cumulative);
        }
    }

    private static CountCase PoissonOf(double mean) =>
        new(new Poisson(mean), count => Reference.Poisson.PMF(mean, count));

    private static CountCase BinomialOf(int trials, double p) =>
        new(new Binomial(trials, p), count => Reference.Binomial.PMF(p, trials, count), 0, trials);

    private static CountCase NegativeBinomialOf(double successes, double p) =>
        new(new NegativeBinomial(successes, p), count => Reference.NegativeBinomial.PMF(successes, p, count));
}
