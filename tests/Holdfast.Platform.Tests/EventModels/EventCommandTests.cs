using System.Text.Json.Nodes;
using Holdfast.Platform.Tests.CommandLine;

namespace Holdfast.Platform.Tests.EventModels;

public sealed class EventCommandTests : CommandTest
{
    [Theory]
    [InlineData("conservative", "to: 2, time: 3", "entity 2 for time 3. That is in the past.")]
    [InlineData("optimistic", "to: 2, time: 4.5", "entity 2 for time 4.5. That is inside the lookahead of 1.")]
    [InlineData("conservative", "to: 2", "entity 2 for time NaN. That is not a finite time.")]
    [InlineData("optimistic", "to: 10, time: 6", "entity 10 for time 6. There is no such entity")]
    public async Task A_bad_event_fails_the_run_once_naming_entity_event_and_both_times(
        string mode,
        string parameters,
        string expected)
    {
        Write("bad.yaml", $"{FaultyAssembly.Scenario("StrayBatonRelay")}until: 20\nparameters: {{{parameters}}}");

        var ending = await Holdfast("run", "bad.yaml", "--workers", "3", "--set", $"sync.mode={mode}", "--json");

        Assert.Equal((1, "failed 0"), (ending.Code, Fields(ending, "status recoveries")));
        var line = Assert.Single(ending.Errors.Split('\n'), line => line.Contains("Baton to"));
        Assert.Contains($"At time 4, entity 7 sent Baton to {expected}", line);
        Assert.DoesNotContain("   at ", ending.Errors);
    }

    [Fact]
    public async Task Too_many_pending_events_fail_the_run_and_name_the_limit()
    {
        Write("full.yaml", "model: phold\nuntil: 5\nlimits: {pending-events: 1000}");

        var ending = await Holdfast("run", "full.yaml");

        Assert.Equal(1, ending.Code);
        Assert.Contains("More than 1,000 events are pending", ending.Errors);
        Assert.Contains("limits.pending-events", ending.Errors);
    }

    [Theory]
    [InlineData("model: phold\nuntil: 5\nparameters: {entities: 40}")]
    [InlineData("model: p2p\nuntil: 90\noutputs: {overlay: true}\nparameters: {peers: 40}")]
    [InlineData("model: p2p\nuntil: 90\nsync: {mode: optimistic}\nparameters: {peers: 40}")]
    [InlineData("model: queue\nuntil: 90")]
    public async Task The_built_in_models_pass_the_check(string yaml)
    {
        var ending = await Holdfast("check", Write("model.yaml", yaml), "--json");

        Assert.Equal((0, "alike true"), (ending.Code, Fields(ending, "status complete")));
    }

    [Theory]
    [InlineData("StaticCounterRelay", "3 0 sharing")]
    [InlineData("ForgottenFieldRelay", "5 7 saving")]
    public async Task The_check_finds_a_mistake_where_it_first_shows(string model, string expected)
    {
        var ending = await Holdfast("check", Write("model.yaml", FaultyAssembly.Scenario(model)), "--json");

        Assert.Equal((1, $"different {expected}"), (ending.Code, Fields(ending, "status step entity cause")));
    }

    private static string Fields(Ending ending, string keys) =>
        string.Join(' ', keys.Split().Select(key => JsonNode.Parse(ending.Output)![key]));
}
