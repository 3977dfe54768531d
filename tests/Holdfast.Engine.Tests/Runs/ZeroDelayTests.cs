namespace Holdfast.Engine.Tests.Runs;

public sealed class ZeroDelayTests
{
    private const int Links = 20_000;

    [Theory]
    [MemberData(nameof(Way.Usual), MemberType = typeof(Way))]
    public void A_long_chain_runs_within_one_entity(int shards, bool isOptimistic) =>
        ExpectWholeChain(Simulation.Run(Chain(Links, lookahead: 1, stride: 0), new Way(shards, isOptimistic)));

    [Theory]
    [MemberData(nameof(Way.Usual), MemberType = typeof(Way))]
    public void A_long_chain_runs_between_entities_with_no_lookahead(int shards, bool isOptimistic) =>
        ExpectWholeChain(Simulation.Run(Chain(Links, lookahead: 0, stride: 1), new Way(shards, isOptimistic)));

    [Theory]
    [MemberData(nameof(Way.Usual), MemberType = typeof(Way))]
    public void An_endless_chain_is_diagnosed(int shards, bool isOptimistic)
    {
        var way = new Way(shards, isOptimistic);

        var within = Simulation.Run(Chain(int.MaxValue, lookahead: 1, stride: 0), way).Fault;
        var between = Simulation.Run(Chain(int.MaxValue, 0, stride: 1), way, new() { MostMicrosteps = 1000 }).Fault;

        Assert.Equal((0, 3.0), (within?.Entity, within?.Time));
        Assert.Contains("a chain of more than 100,000 events with no delay", within?.Message);
        Assert.Equal((1000 % 3, 3.0), (between?.Entity, between?.Time));
        Assert.Contains("a chain of more than 1,000 events with no delay", between?.Message);
    }

    private static void ExpectWholeChain(Outcome outcome)
    {
        Assert.Equal(Links + 1, outcome.Events);
        Assert.Equal((3.0, Links), (Assert.Single(outcome.Rows).Time, outcome.Rows[0].Microstep));
    }

    private static Script Chain(int links, double lookahead, int stride) => new(3, lookahead)
    {
        OnStart = (_, ref _, context) =>
        {
            if (context.Self == 0)
            {
                context.Schedule(3, new Cue(links));
            }
        },
        OnCue = (script, ref _, left, context) =>
        {
            if (left > 0)
            {
                context.Send((context.Self + stride) % 3, 0, new Cue(left - 1));
            }
            else
            {
                context.Row(script.Log).Integer(0);
            }
        },
    };
}
