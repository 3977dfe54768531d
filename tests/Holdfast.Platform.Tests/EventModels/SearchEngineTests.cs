using Holdfast.Embedded;

namespace Holdfast.Platform.Tests.EventModels;

public sealed class SearchEngineTests : EventModelTest
{
    private const string Small = "model: search-engine\nparameters: {layout: [3, 4, 2, 4, 5], queries: 600}";

    [Fact]
    public async Task Every_query_is_answered_and_the_default_costs_keep_nodes_about_a_third_busy()
    {
        var run = await Run(Scenario(Small), 1, "parameters.queries=11000");

        Assert.Equal(11_000, run["answered"]);
        Assert.InRange(run["throughput"], 1050, 1150);
        Assert.All(["front-busy", "cache-busy", "index-busy"], level => Assert.InRange(run[level], 0.3, 0.4));
    }

    [Fact]
    public async Task No_strategy_and_no_exact_mode_changes_the_digest()
    {
        var scenario = Scenario(Small);
        var alone = await Run(scenario);

        foreach (var strategy in "auto block round-robin hash random spatial spectral bisection".Split())
        {
            AssertSame(alone, await Run(scenario, 2, $"partition.strategy={strategy}", "sync.mode=optimistic"));
        }

        var mapped = await Run(scenario, 2, "partition.map=[[0, 'front-*'], [1-8, 'index-*']]");
        AssertSame(alone, mapped);
        Assert.Equal(("map", 2), (mapped.Summary.Partition!.Strategy, mapped.Summary.Partition.Parts));
    }

    [Fact]
    public async Task An_approximate_run_is_marked_and_repeats_after_a_rollback_and_under_a_vote()
    {
        var scenario = Scenario($"{Small}\nsync: {{mode: approximate}}\noutputs: {{answers: true}}");

        var plain = await Run(scenario, 3);
        var recovered = await Run(
            scenario,
            4,
            "speculation.spares=1",
            "checkpoints={policy: fixed, every: 100}",
            "faults=[{kind: kill, worker: 2, step: 250}]");
        var voted = await Run(scenario, 3, "replication.mode=byzantine");

        Assert.True(plain.Summary is { IsApproximate: true, Late: > 0 });
        Assert.Equal(1, recovered.Summary.Counts.Recoveries);
        AssertSame(plain, recovered);
        AssertSame(plain, voted);
    }

    [Fact]
    public async Task A_preview_gives_the_error_of_each_metric()
    {
        var preview = await Preview.Run(Request(Scenario(Small), 2), "0.4", Stop);

        var response = preview.Errors.Single(metric => metric.Name == "response-time");
        Assert.Equal((await Run(Scenario(Small), 1, "until=0.4"))["response-time"], response.Exact);
        Assert.Equal((response.Approximate / response.Exact) - 1, response.Error!.Value, 1e-9);
        Assert.True(preview.Approximate.Late > 0);
    }

    [Fact]
    public async Task A_log_is_replayed_through_a_cache_that_forgets_the_least_recently_used()
    {
        Write("log.txt", "# seconds, terms\n10\tred fox\n20 owl\n\n30\tRed  FOX\n40 elk\n50 red fox\n60 owl\n");
        var scenario = Scenario("""
            model: search-engine
            outputs: {answers: true}
            parameters:
              {layout: [1, 1, 1, 2, 1], log: log.txt, cache-entries: 2, costs: {front: 0.1, cache: 0.1, index: 0.1}}
            """);

        var answers = (await Run(scenario)).Rows("answers");

        Assert.Equal([0, 0, 1, 0, 1, 0], answers.Select(row => row[3]));
        Assert.Equal([0, 10, 20, 30, 40, 50], answers.Select(row => Math.Round(row[1] - row[2], 9)));
    }

    [Theory]
    [InlineData("parameters: {log: log.txt}", "log.txt, line 2: It does not start with a number")]
    [InlineData("parameters: {log: log.txt}", "log.txt, line 3: It is earlier")]
    [InlineData("parameters: {layout: [1, 2]}", "A layout is five numbers")]
    [InlineData("partition: {map: [[0-600]]}", "is in no part")]
    [InlineData("partition: {map: [[pump]]}", "'pump' matches no entity")]
    [InlineData("sync: {mode: approximate, window: dynamic, width: 1}", "Only a fixed window")]
    [InlineData("sync: {mode: approximate, window: local}\nreplication: {mode: byzantine}", "cannot vote")]
    public void Bad_input_is_named(string keys, string message)
    {
        Write("log.txt", "5 owl\nnoon owl\n4 owl\n");

        Assert.Contains(ProblemsOf($"model: search-engine\n{keys}"), problem => $"{problem}".Contains(message));
    }
}
