namespace Holdfast.Platform.Tests.EventModels;

public sealed class DevStoneTests : EventModelTest
{
    [Theory]
    [InlineData("LI")]
    [InlineData("HI")]
    [InlineData("HO")]
    [InlineData("HOmod")]
    public async Task The_counts_equal_the_closed_forms_on_any_workers_and_in_both_exact_modes(string type)
    {
        foreach (var (width, depth) in ((int, int)[])[(1, 1), (1, 3), (4, 1), (2, 2), (7, 5)])
        {
            var scenario = Scenario($"model: devstone\nparameters: {{type: {type}, width: {width}, depth: {depth}}}");
            var alone = await Run(scenario);

            var (atomics, transitions, events) = ClosedForms(type, width - 1, depth - 1);
            Assert.Equal(
                [atomics, transitions, transitions, events],
                [alone["atomics"], alone["internals"], alone["externals"], alone["events"]]);
            AssertSame(alone, await Run(scenario, 3, width > 4 ? "sync.mode=optimistic" : "sync="));
        }
    }

    private static (double Atomics, double Transitions, double Events) ClosedForms(string type, int n, int m)
    {
        var (triangle, sum) = (n * (n + 1) / 2, m + (n * m * (m - 1) / 2));
        return type switch
        {
            "LI" => ((n * m) + 1, (n * m) + 1, (n * m) + 1),
            "HOmod" => (
                ((n + triangle) * m) + 1,
                1 + (sum * (triangle + n)) + (n * n * m),
                m == 0 ? 1 : 1 + (2 * n) + (2 * n * n * (sum - 1)) + (sum * ((n * n) + triangle - n))),
            _ => ((n * m) + 1, (triangle * m) + 1, (triangle * m) + 1),
        };
    }
}
