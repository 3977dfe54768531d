using Holdfast.Embedded;

namespace Holdfast.Platform.Tests.Studies;

public sealed class SensitivityTests : StudyTest
{
    [Fact]
    public async Task Sobol_s_indices_of_Ishigami_s_function_are_the_known_ones()
    {
        var ranges = Ranges([.. "abc".Select(key => $"{key}: {{uniform: [-3.14159265, 3.14159265]}}")]);

        var result = await KnownModels.Ishigami.WithSensitivity(ranges, "sobol", 2048, "y").Run(Stop);

        AssertNear([0.3139, 0.4424, 0], Measures(result, "first-order"), 0.02);
        AssertNear([0.5576, 0.4424, 0.2437], Measures(result, "total"), 0.02);
        Assert.All(result.Rows("sensitivity"), row => Assert.True(Number(row, "Low") < Number(row, "High")));
    }

    [Fact]
    public async Task Morris_finds_each_slope_times_its_range_for_every_kind_of_key()
    {
        var ranges = Ranges("a: {uniform: [1, 3]}", "b: {integers: [10, 20]}", "c: {choice: [1, 5, 9]}");

        var result = await KnownModels.Linear.WithSensitivity(ranges, "morris", 10, "y").Run(Stop);

        AssertNear([3 * 2, 2 * 10, 0], Measures(result, "mu-star"), 1e-9);
        AssertNear([0, 0, 0], Measures(result, "sigma"), 1e-9);
    }

    [Fact]
    public async Task A_hypercube_uses_each_stratum_once_and_PRCC_has_the_sign_of_each_slope()
    {
        var ranges = Ranges("a: {uniform: [0, 1]}", "b: {uniform: [0, 1]}", "c: {log-uniform: [1, 100]}");
        var study = KnownModels.Linear.WithSensitivity(ranges, "lhs", 200, "y");

        var result = await (study with { Workers = 3 }).Run(Stop);

        var strata = result.Rows("points").Select(row => (int)(100 * Math.Log10(Number(row, "parameters.c"))));
        Assert.Equal(Enumerable.Range(0, 200), strata.Order());
        AssertNear([1, -1, 0], Measures(result, "prcc"), 0.2);
        Assert.Equal(result.Digest, (await (study with { Workers = 1 }).Run(Stop)).Digest);
    }

    [Fact]
    public async Task The_share_of_chance_is_the_noise_over_all_the_variance()
    {
        // 3a has the variance 9 * 4 / 12 = 3, and the noise has 1.
        var study = KnownModels.Linear.With("parameters.noise", 1).With("iterations", 400)
            .WithSensitivity(Ranges("a: {uniform: [0, 2]}"), "lhs", 20, "y");

        await (study with { Folder = PathOf("out") }).Run(Stop);

        // Every point has the same draws, so none of the variance between their means is chance.
        Assert.Matches("Chance causes 2[1-7]% of the variance of y.*it causes 0%", Result("findings.json"));
    }

    [Fact]
    public async Task A_range_that_reaches_beyond_what_the_model_takes_gets_a_warning()
    {
        var result = await KnownModels.Linear.WithSensitivity(Ranges("a: {uniform: [-101, 0]}"), "lhs", 9).Run(Stop);

        Assert.Contains(result.Summary.Warnings, warning => warning.Contains("parameters.a at -101"));
    }

    [Theory]
    [InlineData("aa: {uniform: [0, 1]}", "y", "aa")]
    [InlineData("a: {uniform: [1, 0]}", "y", "parameters.a")]
    [InlineData("a: {uniform: [1, 1]}", "y", "parameters.a")]
    [InlineData("a: {log-uniform: [0, 1]}", "y", "parameters.a")]
    [InlineData("a: {choice: []}", "y", "choice")]
    [InlineData("a: {unifrom: [0, 1]}", "y", "uniform")]
    [InlineData("a: {uniform: [0, 1]}", "z", "no outcome 'z'")]
    [InlineData("a: {uniform: [0, 1]}", "evnets", "Did you mean 'events'?")]
    public async Task A_mistake_is_named_before_anything_runs(string range, string by, string named)
    {
        var study = KnownModels.Linear.WithSensitivity(Ranges(range), "lhs", 20, by) with { Folder = PathOf("out") };

        var refusal = await Assert.ThrowsAsync<BadInputException>(() => study.Run(Stop));

        Assert.Contains(named, refusal.Message);
        Assert.False(File.Exists(PathOf("out", "summary.json")));
    }

    private static double[] Measures(SimulationResult result, string measure) =>
        [.. result.Rows("sensitivity").Where(row => row["Measure"] == measure).Select(row => Number(row, "Value"))];

    private static void AssertNear(double[] expected, double[] actual, double tolerance) =>
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) <= tolerance);
}
