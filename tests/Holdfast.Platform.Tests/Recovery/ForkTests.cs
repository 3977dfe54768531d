using Holdfast.Embedded;
using Holdfast.Platform.Tests.EventModels;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Platform.Tests.Recovery;

public sealed class ForkTests : EventModelTest
{
    private const int Day = 21;
    private const string Phold = "model: phold\nuntil: 10\ncheckpoints: {keep: 50}\nparameters: {entities: 64}";

    [Fact]
    public async Task A_fork_shares_the_past_and_differs_afterwards_only_if_something_is_changed()
    {
        var original = await RunOutbreak();

        var same = await Fork(original, workers: 3);
        var wider = await Fork(original, workers: 1, "parameters.vaccination.rings.1.radius=15");

        AssertSame(original, same);
        var (before, after) = (DaysOf(original), DaysOf(wider));
        Assert.Equal(before[..Day], after[..Day]);
        Assert.NotEqual(before[Day..], after[Day..]);
        Assert.Equal(Day, wider.Summary.ResumedFrom);
        AssertSame(wider, await Fork(original, workers: 2, "parameters.vaccination.rings.1.radius=15"));
    }

    [Theory]
    [InlineData("parameters.production-types.Cattle.tracing=", "parameters.production-types.Cattle.when-traced=")]
    [InlineData("parameters.production-types.Cattle.test=", "parameters.production-types.Cattle.when-traced=")]
    [InlineData("parameters.destruction.priority=[time-waiting, reason, production-type]", "name=Oldest first")]
    [InlineData("parameters.vaccination.priority=[oldest]", "parameters.vaccination.rings.1.radius=1")]
    [InlineData("parameters.vaccination.capacity=0", "parameters.zones.Protection.effects=")]
    public async Task Control_measures_may_change_while_their_work_is_under_way(params string[] changes)
    {
        var original = await RunOutbreak();

        Assert.Equal(DaysOf(original)[..Day], DaysOf(await Fork(original, workers: 1, changes))[..Day]);
    }

    [Fact]
    public async Task New_priorities_also_order_the_farms_that_were_already_waiting()
    {
        // With no capacity before the fork, the order cannot have mattered until then.
        const string Held = "parameters.destruction.capacity=[[0, 0], [25, 0], [26, 2]]";
        const string ByType = "parameters.destruction.priority=[production-type, reason, time-waiting]";

        var fork = await Fork(await RunOutbreak(Held), workers: 1, ByType);

        Assert.Equal(DaysOf(await RunOutbreak(Held, ByType)), DaysOf(fork));
    }

    [Fact]
    public async Task A_fork_can_bring_vaccination_in()
    {
        var original = await RunOutbreak("parameters.vaccination=");

        var fork = await Fork(
            original,
            workers: 1,
            "parameters.vaccination={capacity: 9, rings: [{vaccinate: Cattle, radius: 9}],"
            + " start-when: [{rule: detections, units: 1}]}");

        Assert.NotEqual(original.Summary.Digest, fork.Summary.Digest);
    }

    [Theory]
    [InlineData("checkpoints.keep=50", "begins after step 50")]
    [InlineData("seed=2", "cannot change seed")]
    [InlineData("parameters.lookahead=1", "cannot change parameters.lookahead")]
    [InlineData("parameters.remot=1", "Did you mean")]
    public async Task Any_other_change_is_refused_and_nothing_is_written(string change, string cause)
    {
        var original = await Run(Scenario(Phold));
        var folders = Directory.GetDirectories(Folder);

        var refusal = await Assert.ThrowsAsync<BadInputException>(() => Fork(original, workers: 1, change));

        Assert.Contains(cause, refusal.Message);
        Assert.Equal(folders, Directory.GetDirectories(Folder));
    }

    [Fact]
    public async Task A_forks_scenario_is_not_run_from_the_start_and_an_edited_one_is_not_forked()
    {
        var original = await Run(Scenario(Phold), 2, "sync.mode=optimistic");
        var fork = await Fork(original, workers: 1, "parameters.remote=1");

        var again = await EmbeddedRun.Run(Request(Path.Combine(fork.Folder, "scenario.yaml"), 1), Stop);
        Assert.Contains("is a fork at step 50", again.Error);

        await File.AppendAllTextAsync(Path.Combine(original.Folder, "scenario.yaml"), "warm-up: 1\n", Stop);
        Assert.Contains("has changed", (await Assert.ThrowsAsync<BadInputException>(() => Fork(original, 1))).Message);
    }

    [Fact]
    public async Task A_run_that_ends_before_its_kept_step_says_so()
    {
        var run = await Run(Scenario(Phold), 1, "checkpoints.keep=5000");

        Assert.Contains("No checkpoint was kept", Assert.Single(run.Summary.Warnings));
    }

    private static string[] DaysOf(Outcome run) => File.ReadAllLines(Path.Combine(run.Folder, "daily.csv"));

    private Task<Outcome> RunOutbreak(params string[] changes) =>
        Run(Example("outbreak", "scenario.yaml"), 2, ["iterations=1", $"checkpoints.keep={Day}", .. changes]);

    private async Task<Outcome> Fork(Outcome original, int workers, params string[] changes)
    {
        var asked = changes.Select(text => text.Split('=', 2)).Select(parts => new ScenarioChange(parts[0], parts[1]));
        var request = new ForkRequest(original.Folder, [.. asked], PathOf($"{Guid.NewGuid()}")) { Workers = workers };
        var summary = await EmbeddedRun.Fork(request, Stop);
        Assert.True(summary.Status == RunStatus.Completed, $"{summary.Error} {summary.ErrorDetails}");
        return new Outcome(summary, request.Folder);
    }
}
