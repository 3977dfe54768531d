using System.Text.Json.Nodes;
using Holdfast.Embedded;

namespace Holdfast.Platform.Tests.EventModels;

public sealed class OnlineGameTests : EventModelTest
{
    private const string Small = "model: online-game\nuntil: 20000\nparameters: {players: [30, 120], interactions: 20}";

    [Fact]
    public async Task No_policy_changes_the_digest_and_every_round_records_shares_within_the_budget()
    {
        var scenario = Scenario($"{Small}\ncpu: {{total: 60, interval: 100ms}}");
        var alone = await Run(scenario);

        foreach (var (policy, mode) in ((string, string)[])
            [("fixed", "optimistic"), ("naive", "conservative"), ("arma", "optimistic")])
        {
            var run = await Run(scenario, 2, $"cpu.policy={policy}", $"sync.mode={mode}");

            AssertSame(alone, run);
            Assert.All(File.ReadLines(Path.Combine(run.Folder, "timeline.jsonl")).Take(4), line => Assert.InRange(
                JsonNode.Parse(line)!["cpu"]!.AsObject().Sum(worker => (double)worker.Value!["share"]!), 59.8, 60.2));
        }
    }

    [Fact]
    public async Task Renting_for_the_last_peak_falls_short_only_of_a_load_that_grows()
    {
        var scenario = Scenario(
            "model: online-game\nuntil: 86400\nparameters: {players: [2000], interactions: 1, rent-period: 3600}");

        var (steady, diurnal) = (await Run(scenario), await Run(scenario, 1, "parameters.pattern=diurnal"));

        Assert.InRange(steady["under-allocation"], 0, 0.001);
        Assert.InRange(diurnal["under-allocation"], 0.01, 0.2);
        Assert.True(diurnal["over-allocation"] > steady["over-allocation"]);

        // An M/M/1 queue's response time is 1 / (1 - load).
        Assert.Equal(1 / (1 - (0.7 / (1 + steady["over-allocation"]))), steady["response-time"], tolerance: 0.05);
    }

    [Fact]
    public async Task A_budget_below_the_least_shares_is_bad_input()
    {
        var error = await Assert.ThrowsAsync<BadInputException>(
            () => Run(Scenario(Small), 4, "cpu={policy: arma, total: 19}"));

        Assert.Contains("cannot give 4 workers the least share", error.Message);
    }
}
