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
}
