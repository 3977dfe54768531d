using Holdfast.Embedded;
using Holdfast.Studies.Stopping;

namespace Holdfast.Platform.Tests.Studies;

public sealed class StoppingTests : StudyTest
{
    private static readonly Simulation Noisy = KnownModels.Linear.With("parameters", new { a = 1, noise = 1 });

    [Fact]
    public async Task A_run_stops_near_the_number_of_iterations_that_its_precision_needs()
    {
        var run = Noisy.With("iterations", 100_000).WithPrecision(0.02, "y");

        var result = await (run with { Workers = 3 }).Run(Stop);

        var needed = Math.Pow(1.96 / (0.02 * 3), 2);
        Assert.InRange(result.Summary.FinishedIterations, 0.8 * needed, 1.25 * needed);
        Assert.Equal(result.Digest, (await (run with { Workers = 1 }).Run(Stop)).Digest);
    }

    [Fact]
    public async Task A_run_that_reaches_its_limit_first_says_how_many_it_needs()
    {
        var result = await Noisy.With("iterations", 60).WithPrecision(0.01, "y").Run(Stop);

        Assert.Equal(60, result.Summary.FinishedIterations);
        Assert.Contains(result.Summary.Warnings, warning => warning.Contains("It needs about"));
    }

    [Fact]
    public async Task A_sweep_drops_a_beaten_arm_and_goes_on_with_the_close_ones()
    {
        var design = new SweepDesign { Vary = ["parameters.a,parameters.stream=[1,1],[1,2],[5,3]"], By = "y" };

        var sweep = await Noisy.With("iterations", 200).WithPrecision(0.001, "y").Sweep(design, Stop);

        Assert.Equal([200, 200, 30], sweep.Arms.Values.Select(arm => arm.Summary.FinishedIterations));
        Assert.Single(sweep.Verdict.Close);
    }

    [Fact]
    public void Among_equal_arms_one_is_dropped_in_at_most_one_sweep_of_twenty()
    {
        var wrong = Enumerable.Range(1, 1000).Count(seed => RunRace(seed, [0, 0, 0]).Min() < 300);

        Assert.InRange(wrong, 1, 50);
    }

    [Fact]
    public void Dropping_saves_over_half_of_the_jobs_when_one_arm_is_clearly_best() =>
        Assert.InRange(Enumerable.Range(1, 50).Average(seed => RunRace(seed, [0, 0.8, 0.8, 1]).Sum()), 120, 600);

    /// <returns>How many of at most 300 iterations each arm ran.</returns>
    private static int[] RunRace(int seed, double[] means)
    {
        var random = RandomKey.Of(seed, 1).Stream();
        var values = Array.ConvertAll(means, _ => new List<double>());
        var left = new Dictionary<int, double[]>();
        while (Race.ChooseNext(left, means.Length, new(Share: 1e-6, "y", Greatest: false), most: 300) is { } batch)
        {
            foreach (var arm in batch.Points)
            {
                while (values[arm].Count < batch.Start + batch.Count)
                {
                    values[arm].Add(new Gaussian(means[arm], 1).Sample(ref random));
                }
            }

            left = batch.Points.ToDictionary(arm => arm, arm => values[arm].ToArray());
        }

        return Array.ConvertAll(values, arm => arm.Count);
    }
}
