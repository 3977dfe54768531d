namespace Holdfast.Engine.Tests.Runs;

public sealed class GrowthTests
{
    private const int Entities = 6;

    private static readonly EventSettings Limited = new() { MostPending = 5000 };

    private static readonly Way[] Ways =
    [
        new(), new(2), new(5),
        new(2, IsOptimistic: true), new(3, IsOptimistic: true) { HistoryBytes = 2000 },
    ];

    [Theory]
    [InlineData(1, 1, 1, 2)]
    [InlineData(1, 1, 1, 300)]
    [InlineData(0, 0, 1, 2)]
    [InlineData(1, 0, 0, 2)]
    [InlineData(1, 1e-6, 0, 2)]
    [InlineData(1, 0.9, 0, 70)]
    [InlineData(1, 1, 1, int.MaxValue)]
    [InlineData(1, 0, 0, int.MaxValue)]
    public void Runaway_growth_ends_at_the_limit(double lookahead, double delay, int stride, int children)
    {
        var model = new Script(Entities, lookahead)
        {
            OnStart = (_, ref _, context) => context.Schedule(1, new Cue()),
            OnCue = (_, ref _, _, context) => Breed(context, (context.Self + stride) % Entities, delay, children),
        };

        var faults = Array.ConvertAll(Ways, way => Simulation.Run(model, way, Limited).Fault);

        Assert.All(faults, ExpectGrowth);
        Assert.Single(faults.Where((_, index) => !Ways[index].IsOptimistic).Distinct());
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(int.MaxValue)]
    public void Growth_while_entities_start_ends_at_the_limit(int children)
    {
        var model = new Script(Entities, 1) { OnStart = (_, ref _, context) => Breed(context, 0, 1, children) };

        Assert.All(Ways, way => ExpectGrowth(Simulation.Run(model, way, Limited).Fault));
    }

    [Fact]
    public void A_model_may_hold_as_many_events_as_the_limit()
    {
        var model = new Script(5, 1) { OnStart = (_, ref _, context) => Breed(context, 0, 1, 1000) };

        Assert.All(Ways, way => Assert.Equal(5000, Simulation.Run(model, way, Limited).Events));
    }

    private static void Breed(Context context, int to, double delay, int children)
    {
        for (var child = 0; child < children; child++)
        {
            context.Send(to, delay, new Cue());
        }
    }

    private static void ExpectGrowth(Fault? fault)
    {
        Assert.StartsWith("More than 5,000 events are pending", fault?.Message);
        Assert.EndsWith("raise limits.pending-events.", fault?.Message);
        Assert.Null(fault?.Entity);
    }
}
