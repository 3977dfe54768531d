using Holdfast.Embedded;

namespace Holdfast.Platform.Tests.Studies;

public sealed class CalibrationTests : StudyTest
{
    /// <summary>
    /// y is normal about 3a with deviation 0.6, so with a flat prior a is normal about y / 3 with 0.2.
    /// </summary>
    private static readonly Simulation Noisy = KnownModels.Linear.With("parameters.noise", 0.6);

    [Fact]
    public async Task The_posterior_of_a_normal_mean_is_its_closed_form_and_an_idle_key_is_named()
    {
        var ranges = Ranges("a: {uniform: [-5, 5]}", "c: {uniform: [0, 1]}");
        var study = Noisy.WithCalibration(ranges, Write("data.csv", "y\n3\n"), particles: 500, budget: 10_000);

        var result = await (study with { Folder = PathOf("out") }).Run(Stop);

        var particles = result.Rows("posterior").ToList();
        var mean = particles.Sum(row => Number(row, "Weight") * Number(row, "parameters.a"));
        var variance = particles.Sum(row => Number(row, "Weight") * Math.Pow(Number(row, "parameters.a") - mean, 2));
        Assert.Equal(1, mean, tolerance: 0.03);
        Assert.Equal(0.2, Math.Sqrt(variance), tolerance: 0.025);
        Assert.Contains("tell nothing of parameters.c", Result("findings.json"));
        Assert.DoesNotContain("tell nothing of parameters.a", Result("findings.json"));
    }

    [Fact]
    public async Task A_run_draws_its_parameters_from_a_posterior_by_their_weights()
    {
        var posterior = Write("posterior.csv", "parameters.a,Weight,Distance\n1,0.75,0\n2,0.25,0\n9,0,0\n");

        var result = await KnownModels.Linear.With("posterior", posterior).With("iterations", 800).Run(Stop);

        Assert.Equal(["3", "6"], result.Rows("iterations").Select(row => row["y"]).Distinct().Order());
        Assert.Equal((0.75 * 3) + (0.25 * 6), result.Metrics["y"], tolerance: 0.15);
    }

    [Theory]
    [InlineData("z\n3\n", "no column 'z'")]
    [InlineData("y\n3\n4\n", "second row")]
    [InlineData("y\nthree\n", "three")]
    public async Task Data_that_cannot_be_fitted_are_named_before_anything_runs(string data, string named)
    {
        var study = Noisy.WithCalibration(Ranges("a: {uniform: [0, 1]}"), Write("data.csv", data), 10, 100);

        Assert.Contains(named, (await Assert.ThrowsAsync<BadInputException>(() => study.Run(Stop))).Message);
    }
}
