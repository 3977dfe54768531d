using Holdfast.Embedded;
using Microsoft.CodeAnalysis;

namespace Holdfast.Platform.Tests.Processes;

public sealed class ExampleTests : FolderTest
{
    private const string Hospital = "emergency-department/Hospital.cs";
    private const string Shop = "repair-shop/Shop.cs";

    [Theory]
    [InlineData(Hospital)]
    [InlineData(Shop)]
    public async Task An_unoptimised_build_that_is_reloaded_at_every_step_gives_the_same_digest(string file)
    {
        var plain = Build(file).With("iterations", 3).With("until", 4000) with { Workers = 1 };
        var debug = Build(file, OptimizationLevel.Debug).With("iterations", 3).With("until", 4000)
            .With("sync.mode", "optimistic").With("verify.save-and-load", true) with
        { Workers = 3 };

        Assert.Equal((await plain.Run(Stop)).Digest, (await debug.Run(Stop)).Digest);
    }

    [Fact]
    public async Task The_emergency_department_gives_the_answers_of_SimPy_in_at_most_seventy_lines()
    {
        var hospital = Build(Hospital).With("iterations", 20).With("until", 141_120).With("warm-up", 10_080);

        var result = await hospital.Run(Stop);

        // Each side's own interval is 0.9 and 0.004 either way.
        Assert.Equal(102.2, result.Metrics["stay"], 1.8);
        Assert.Equal(0.078, result.Metrics["left-share"], 0.008);
        Assert.Empty(result.Summary.Warnings);
        Assert.InRange(SourceOf(Hospital).Split('\n').Count(line => line.Trim() != ""), 1, 70);
    }

    [Fact]
    public async Task The_repair_shop_crashes_when_theory_says()
    {
        var result = await Build(Shop).With("iterations", 2000).Run(Stop);

        var (low, high) = result.Intervals["time-to-crash"];
        Assert.InRange(high - low, 900, 1300);
        Assert.Equal(12_340, result.Metrics["time-to-crash"], high - low);
        Assert.Equal(result.Metrics["time-to-crash"], result.Numbers("iterations", "time-to-crash").Average(), 1e-6);
        Assert.Equal(2000, result.Integers("iterations", "Run")[^1]);
    }

    private static string SourceOf(string file) => File.ReadAllText(Path.Combine(Repository.Root, "examples", file));

    private Simulation Build(string file, OptimizationLevel level = OptimizationLevel.Release) =>
        Simulation.Of(ModelSource.Build(SourceOf(file), PathOf($"{level}"), level));
}
