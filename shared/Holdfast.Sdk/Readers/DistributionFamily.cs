namespace Holdfast.Sdk.Readers;

/// <summary>A distribution whose parameters are plain numbers.</summary>
/// <param name="Create">
/// Takes a value for each key. It throws an <see cref="ArgumentException"/> fit to show a user.
/// </param>
internal sealed record DistributionFamily(string Name, string[] Keys, Func<double[], Distribution> Create)
{
    public static readonly DistributionFamily[] All =
    [
        new("uniform", ["min", "max"], x => new Uniform(x[0], x[1])),
        new("triangular", ["min", "mode", "max"], x => new Triangular(x[0], x[1], x[2])),
        new("gaussian", ["mean", "deviation"], x => new Gaussian(x[0], x[1])),
        new("inverse-gaussian", ["mean", "shape"], x => new InverseGaussian(x[0], x[1])),
        new("lognormal", ["mean", "deviation"], x => Lognormal.FromMoments(x[0], x[1])),
        new("lognormal", ["zeta", "sigma"], x => new Lognormal(x[0], x[1])),
        new("exponential", ["mean"], x => new Exponential(x[0])),
        new("gamma", ["shape", "scale"], x => new Gamma(x[0], x[1])),
        new("weibull", ["shape", "scale"], x => new Weibull(x[0], x[1])),
        new("pearson5", ["shape", "scale"], x => new Pearson5(x[0], x[1])),
        new("beta", ["alpha1", "alpha2", "min", "max"], x => new Beta(x[0], x[1], x[2], x[3])),
        new("beta-pert", ["min", "mode", "max"], x => new BetaPert(x[0], x[1], x[2])),
        new("logistic", ["location", "scale"], x => new Logistic(x[0], x[1])),
        new("loglogistic", ["location", "scale", "shape"], x => new LogLogistic(x[0], x[1], x[2])),
        new("pareto", ["shape", "min"], x => new Pareto(x[0], x[1])),
        new("poisson", ["mean"], x => new Poisson(x[0])),
        new("bernoulli", ["p"], x => new Bernoulli(x[0])),
        new("binomial", ["trials", "p"], x => new Binomial(Whole(x[0], "trials"), x[1])),
        new("negative-binomial", ["successes", "p"], x => new NegativeBinomial(x[0], x[1])),
        new("discrete-uniform", ["min", "max"], x => new DiscreteUniform(Whole(x[0], "min"), Whole(x[1], "max"))),
        new(
            "hypergeometric",
            ["drawn", "marked", "total"],
            x => new Hypergeometric(Whole(x[0], "drawn"), Whole(x[1], "marked"), Whole(x[2], "total"))),
    ];

    private static int Whole(double value, string key) => double.IsInteger(value) && Math.Abs(value) <= 1e9
        ? (int)value
        : throw new ArgumentException($"The value of '{key}' must be a whole number of at most 1e9.");
}
