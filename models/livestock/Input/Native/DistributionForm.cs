namespace Holdfast.Livestock.Input.Native;

/// <summary>A distribution whose parameters are plain numbers, and its names in all three formats.</summary>
/// <param name="Keys">The parameters in a native scenario. The other two lists are in the same order.</param>
/// <param name="NaadsmChildren">The children of the XML element that is called <paramref name="Name"/>.</param>
internal sealed record DistributionForm(
    string Name,
    string[] Keys,
    string[]? NaadsmChildren,
    string? AdsmType,
    string[] AdsmColumns)
{
    public static readonly DistributionForm[] All =
    [
        new("uniform", ["min", "max"], ["a", "b"], "Uniform", ["min", "max"]),
        new("triangular", ["min", "mode", "max"], ["a", "c", "b"], "Triangular", ["min", "mode", "max"]),
        new("gaussian", ["mean", "deviation"], ["mean", "stddev"], "Gaussian", ["mean", "std_dev"]),
        new("inverse-gaussian", ["mean", "shape"], ["mu", "lambda"], "Inverse Gaussian", ["mean", "shape"]),
        new("lognormal", ["mean", "deviation"], null, "Lognormal", ["mean", "std_dev"]),
        new("lognormal", ["zeta", "sigma"], ["zeta", "sigma"], null, []),
        new("exponential", ["mean"], ["mean"], "Exponential", ["mean"]),
        new("gamma", ["shape", "scale"], ["alpha", "beta"], "Gamma", ["alpha", "beta"]),
        new("weibull", ["shape", "scale"], ["alpha", "beta"], "Weibull", ["alpha", "beta"]),
        new("pearson5", ["shape", "scale"], ["alpha", "beta"], "Pearson 5", ["alpha", "beta"]),
        new(
            "beta",
            ["alpha1", "alpha2", "min", "max"],
            ["alpha", "beta", "location", "scale"],
            "Beta",
            ["alpha", "alpha2", "min", "max"]),
        new("beta-pert", ["min", "mode", "max"], ["min", "mode", "max"], "BetaPERT", ["min", "mode", "max"]),
        new("logistic", ["location", "scale"], ["location", "scale"], "Logistic", ["location", "scale"]),
        new(
            "loglogistic",
            ["location", "scale", "shape"],
            ["location", "scale", "shape"],
            "LogLogistic",
            ["location", "scale", "shape"]),
        new("pareto", ["shape", "min"], ["theta", "a"], "Pareto", ["theta", "a"]),
        new("poisson", ["mean"], ["mean"], "Poisson", ["mean"]),
        new("bernoulli", ["p"], ["p"], "Bernoulli", ["p"]),
        new("binomial", ["trials", "p"], ["n", "p"], "Binomial", ["s", "p"]),
        new("negative-binomial", ["successes", "p"], ["s", "p"], "Negative Binomial", ["s", "p"]),
        new("discrete-uniform", ["min", "max"], ["min", "max"], "Discrete Uniform", ["min", "max"]),
        new("hypergeometric", ["drawn", "marked", "total"], ["n", "d", "m"], "Hypergeometric", ["n", "d", "m"]),
    ];

    /// <summary>Throws an <see cref="ArgumentException"/>, fit to show a user, if the values are impossible.</summary>
    public Distribution Create(double[] values) => Name switch
    {
        "uniform" => new Uniform(values[0], values[1]),
        "triangular" => new Triangular(values[0], values[1], values[2]),
        "gaussian" => new Gaussian(values[0], values[1]),
        "inverse-gaussian" => new InverseGaussian(values[0], values[1]),
        "lognormal" when Keys[0] == "mean" => Lognormal.FromMoments(values[0], values[1]),
        "lognormal" => new Lognormal(values[0], values[1]),
        "exponential" => new Exponential(values[0]),
        "gamma" => new Gamma(values[0], values[1]),
        "weibull" => new Weibull(values[0], values[1]),
        "pearson5" => new Pearson5(values[0], values[1]),
        "beta" => new Beta(values[0], values[1], values[2], values[3]),
        "beta-pert" => new BetaPert(values[0], values[1], values[2]),
        "logistic" => new Logistic(values[0], values[1]),
        "loglogistic" => new LogLogistic(values[0], values[1], values[2]),
        "pareto" => new Pareto(values[0], values[1]),
        "poisson" => new Poisson(values[0]),
        "bernoulli" => new Bernoulli(values[0]),
        "binomial" => new Binomial(Whole(values, 0), values[1]),
        "negative-binomial" => new NegativeBinomial(values[0], values[1]),
        "discrete-uniform" => new DiscreteUniform(Whole(values, 0), Whole(values, 1)),
        _ => new Hypergeometric(Whole(values, 0), Whole(values, 1), Whole(values, 2)),
    };

    /// <summary>This distribution as a native setting, given its parameters in order.</summary>
    public MapSetting ToSetting(Place place, IEnumerable<Setting?> values)
    {
        var parameters = new MapSetting(place);
        foreach (var (key, value) in Keys.Zip(values))
        {
            parameters[key] = value;
        }

        return new MapSetting(place) { [Name] = parameters };
    }

    private int Whole(double[] values, int index) => double.IsInteger(values[index]) && Math.Abs(values[index]) <= 1e9
        ? (int)values[index]
        : throw new ArgumentException($"The value of '{Keys[index]}' must be a whole number of at most 1e9.");
}
