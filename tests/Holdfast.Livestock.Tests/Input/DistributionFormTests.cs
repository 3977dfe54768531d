namespace Holdfast.Livestock.Tests.Input;

/// <summary>Each format has its own names for the parameters of a distribution, and none may be mixed up.</summary>
public sealed class DistributionFormTests : InputTest
{
    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["Uniform"] = new(new Uniform(1, 2), "uniform a=1 b=2", "min=1, max=2"),
        ["Triangular"] = new(new Triangular(1, 2, 4), "triangular a=1 b=4 c=2", "min=1, mode=2, max=4"),
        ["Gaussian"] = new(new Gaussian(5, 2), "gaussian mean=5 stddev=2", "mean=5, std_dev=2"),
        ["Inverse Gaussian"] = new(new InverseGaussian(5, 2), "inverse-gaussian mu=5 lambda=2", "mean=5, shape=2"),
        ["Exponential"] = new(new Exponential(3), "exponential mean=3", "mean=3"),
        ["Gamma"] = new(new Gamma(2, 3), "gamma alpha=2 beta=3", "alpha=2, beta=3"),
        ["Weibull"] = new(new Weibull(2, 3), "weibull alpha=2 beta=3", "alpha=2, beta=3"),
        ["Pearson 5"] = new(new Pearson5(2, 3), "pearson5 alpha=2 beta=3", "alpha=2, beta=3"),
        ["Beta"] = new(new Beta(2, 3, 4, 9), "beta alpha=2 beta=3 location=4 scale=9", "alpha=2,alpha2=3,min=4,max=9"),
        ["BetaPERT"] = new(new BetaPert(1, 2, 4), "beta-pert min=1 mode=2 max=4", "min=1, mode=2, max=4"),
        ["Logistic"] = new(new Logistic(5, 2), "logistic location=5 scale=2", "location=5, scale=2"),
        ["LogLogistic"] =
            new(new LogLogistic(1, 2, 3), "loglogistic location=1 scale=2 shape=3", "location=1, scale=2, shape=3"),
        ["Pareto"] = new(new Pareto(2, 3), "pareto theta=2 a=3", "theta=2, a=3"),
        ["Poisson"] = new(new Poisson(3), "poisson mean=3", "mean=3"),
        ["Bernoulli"] = new(new Bernoulli(0.25), "bernoulli p=0.25", "p=0.25"),
        ["Binomial"] = new(new Binomial(9, 0.25), "binomial n=9 p=0.25", "s=9, n=1, p=0.25"),
        ["Negative Binomial"] = new(new NegativeBinomial(3, 0.25), "negative-binomial s=3 p=0.25", "s=3, p=0.25"),
        ["Discrete Uniform"] = new(new DiscreteUniform(1, 6), "discrete-uniform min=1 max=6", "min=1, max=6"),
        ["Hypergeometric"] = new(new Hypergeometric(3, 5, 9), "hypergeometric n=3 d=5 m=9", "n=3, d=5, m=9"),
    };

    public static TheoryData<string> AdsmNames => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(AdsmNames))]
    public void Both_formats_give_the_same_distribution(string adsmName)
    {
        var (expected, element, columns) = Cases[adsmName];
        var words = element.Split(' ');
        var children = words[1..].Select(word => word.Split('=')).Select(pair => $"<{pair[0]}>{pair[1]}</{pair[0]}>");

        AssertSame(expected, FromXml($"<{words[0]}>{string.Concat(children)}</{words[0]}>"));
        AssertSame(expected, FromDatabase(adsmName, columns));
    }

    [Fact]
    public void A_lognormal_is_of_the_logarithm_in_XML_and_of_the_value_in_a_database()
    {
        AssertSame(new Lognormal(3, 2), FromXml("<lognormal><zeta>3</zeta><sigma>2</sigma></lognormal>"));
        AssertSame(Lognormal.FromMoments(3, 2), FromDatabase("Lognormal", "mean=3, std_dev=2"));
    }

    [Fact]
    public void A_histogram_is_read_from_bins_and_from_a_chart_of_left_edges()
    {
        var expected = new Histogram([0, 7], [1]);

        AssertSame(expected, FromXml("<histogram><value><x0>0</x0><x1>7</x1><p>1</p></value></histogram>"));
        AssertSame(expected, FromDatabase("Histogram", "graph_id=1"));
    }

    [Theory]
    [InlineData("<value>0</value><p>0</p><value>1</value><p>2</p><value>3</value><p>0</p>")]
    [InlineData("<value><x>0</x><p>0</p></value><value><x>1</x><p>2</p></value><value><x>3</x><p>0</p></value>")]
    public void A_piecewise_density_is_read_in_its_older_and_newer_form(string points)
    {
        var xml = $"<probability-density-function><piecewise>{points}</piecewise></probability-density-function>";

        AssertSame(new Piecewise([(0, 0), (1, 2), (3, 0)]), FromXml(xml));
    }

    private Distribution FromXml(string element) =>
        ImmunePeriod(Write("s.xml", NaadsmFile.Scenario(NaadsmFile.Vaccine(element))));

    private Distribution FromDatabase(string adsmName, string columns) => ImmunePeriod(AdsmFile.Create(
        Path.Combine(Folder, "s.db"),
        $"""
        UPDATE $probabilitydensityfunction SET equation_type = '{adsmName}', {columns};
        UPDATE $controlprotocol SET vaccine_immune_period_id = 1;
        """));

    private Distribution ImmunePeriod(string path) =>
        Succeeded(Import(path, Write("farms.csv", TwoFarms))).Parameters.Types[0].Vaccine!.ImmunePeriod;

    private sealed record Case(Distribution Expected, string NaadsmElement, string AdsmColumns);
}
