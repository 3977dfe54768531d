namespace Holdfast.Platform.Tests.EventModels;

public sealed class EventKeyTests : EventModelTest
{
    [Theory]
    [InlineData("until: -1", "until cannot be '-1'")]
    [InlineData("until: soon", "until cannot be 'soon'")]
    [InlineData("until: 0", "no time to measure")]
    [InlineData("until: 5\nwarm-up: 5", "Give more than 5.")]
    [InlineData("until: 5\nwarm-up: -1", "warm-up cannot be '-1'")]
    [InlineData("until: 5\nwarmup: 1", "'warm-up'")]
    [InlineData("until: 5\nsync: optimistic", "sync is not a set of keys")]
    [InlineData("until: 5\nsync: {mode: optimistc}", "'optimistic'")]
    [InlineData("until: 5\nsync: {memory-mb: 0}", "sync.memory-mb cannot be '0'")]
    [InlineData("until: 5\nlimits: {microsteps: 1000001}", "from 1 to 1000000")]
    [InlineData("until: 5\nlimits: {pending-events: 0}", "limits.pending-events cannot be '0'")]
    [InlineData("until: 5\nlimits: {pending-event: 9}", "'pending-events'")]
    public void A_bad_key_is_one_error(string keys, string expected)
    {
        var problem = Assert.Single(ProblemsOf($"model: phold\n{keys}"));

        Assert.False(problem.IsWarning);
        Assert.Contains(expected, $"{problem}");
    }

    [Theory]
    [InlineData("until", "5")]
    [InlineData("warm-up", "5")]
    [InlineData("sync", "{mode: optimistic}")]
    [InlineData("limits", "{microsteps: 5}")]
    public void A_stepped_model_refuses_the_keys_of_entity_models(string key, string value) =>
        Assert.Equal($"Remove '{key}'.", Assert.Single(ProblemsOf($"model: hotspot\n{key}: {value}")).Cure);

    [Theory]
    [InlineData("phold")]
    [InlineData("p2p")]
    [InlineData("queue")]
    public void An_endless_model_needs_no_parameters_but_is_warned_to_set_an_end(string model)
    {
        var problem = Assert.Single(ProblemsOf($"model: {model}"));

        Assert.Equal((true, "Set 'until'."), (problem.IsWarning, problem.Cure));
    }
}
