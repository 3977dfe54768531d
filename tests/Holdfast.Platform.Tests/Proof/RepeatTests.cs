using System.Globalization;
using Holdfast.Embedded;
using Holdfast.Platform.Tests.EventModels;

namespace Holdfast.Platform.Tests.Proof;

[Trait("Speed", "Slow")]
public sealed class RepeatTests : EventModelTest
{
    [Fact]
    public async Task Five_hundred_iterations_on_sixty_four_workers_give_each_result_once()
    {
        var scenario = Scenario("model: queue\nuntil: 50\niterations: 500");

        var outcome = await Run(scenario, workers: 64);

        Assert.Equal(Enumerable.Range(1, 500), outcome.Rows("iterations").Select(row => (int)row[0]));
        AssertSame(await Run(scenario), outcome);
    }

    [Fact]
    public async Task Restores_of_one_checkpoint_on_any_workers_give_one_digest()
    {
        var original =
            await Run(Scenario("model: phold\nuntil: 2\nparameters: {entities: 6}"), 2, "checkpoints.keep=9");

        for (var restore = 0; restore < 20; restore++)
        {
            var request =
                new ForkRequest(original.Folder, [], PathOf($"fork-{restore}")) { Workers = 1 + (restore % 8) };
            var fork = await EmbeddedRun.Fork(request, Stop);
            Assert.Equal((original.Summary.Digest, 9), (fork.Digest, fork.ResumedFrom));
        }
    }

    [Fact]
    public async Task A_calling_programs_culture_changes_nothing_and_is_left_as_it_was()
    {
        var expected = await Run(Repository.Example, 1, "iterations=1");
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "−" };
        CultureInfo.CurrentCulture = commas;

        var actual = await Run(Repository.Example, 2, "iterations=1");

        AssertSame(expected, actual);
        Assert.Same(commas, CultureInfo.CurrentCulture);
    }
}
