using Holdfast.Embedded;

namespace Holdfast.Platform.Tests.Studies;

public sealed class DecisionTests : StudyTest
{
    private Simulation Noisy => KnownModels.Linear.With("parameters.noise", 1).With("iterations", 400) with
    {
        Folder = PathOf("out"),
    };

    [Fact]
    public async Task A_percentile_prefers_the_steady_arm_to_the_one_with_the_lower_mean()
    {
        var design = new SweepDesign { Vary = ["parameters.a,parameters.noise=[1,5],[2,0.1]"], By = "y" };

        var byMean = await (Noisy with { Folder = null }).Sweep(design, Stop);
        var byTail = await Noisy.Sweep(design with { Percentile = 95 }, Stop);

        Assert.Equal(byMean.Arms.Keys.First(), byMean.Verdict.Best);
        Assert.Equal(byTail.Arms.Keys.Last(), byTail.Verdict.Best);
        Assert.Equal(6 + (1.645 * 0.1), Number(Ranking()[0], "Value"), tolerance: 0.03);
    }

    [Fact]
    public async Task Each_value_of_a_circumstance_has_its_own_best_arm()
    {
        var design = new SweepDesign { Vary = ["parameters.a=1,2", "parameters.b=0,9"], By = "y", Within = "b" };

        await Noisy.Sweep(design, Stop);

        var best = Ranking().FindAll(row => row["Group"] != "" && row["Standing"] == "best");
        Assert.Equal(["a=1, b=0", "a=1, b=9"], best.Select(row => row["Arm"]));
        Assert.All(best, row => Assert.Equal(1, Number(row, "ChanceBest")));
    }

    [Fact]
    public async Task Pairing_gains_only_between_arms_that_share_a_named_stream()
    {
        var design = new SweepDesign { Vary = ["parameters.noise,parameters.stream=[1,0],[1.1,0],[1,7]"], By = "y" };

        var sweep = await Noisy.Sweep(design, Stop);

        var gains = sweep.Arms.Keys.Skip(1)
            .Select(arm => Number(Ranking().Find(row => row["Arm"] == arm)!, "PairingGain"));
        Assert.Equal((1 + 1.21) / 0.01, gains.First(), tolerance: 0.01);
        Assert.Equal(1, gains.Last(), tolerance: 0.15);
    }

    private List<Dictionary<string, string>> Ranking() => CsvRows.ByHeading(PathOf("out", "ranking.csv"));
}
