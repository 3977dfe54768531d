namespace Holdfast.Engine.Tests.Runs;

public sealed class BadEventTests
{
    private static readonly Way[] Ways = [new(), new(2), new(3, IsOptimistic: true)];

    [Theory]
    [InlineData(0, 4.5, "That is in the past.")]
    [InlineData(1, 4.5, "That is in the past.")]
    [InlineData(0, double.NegativeInfinity, "That is not a finite time.")]
    [InlineData(0, 5, "That is inside the lookahead of 1.")]
    [InlineData(2, 5.999, "That is inside the lookahead of 1.")]
    [InlineData(0, double.NaN, "That is not a finite time.")]
    [InlineData(1, double.PositiveInfinity, "That is not a finite time.")]
    [InlineData(3, 9, "There is no such entity: ids go from 0 to 2.")]
    [InlineData(-1, 9, "There is no such entity: ids go from 0 to 2.")]
    public void A_bad_event_fails_the_run_naming_entity_event_and_both_times(int to, double time, string cause) =>
        Expect(
            AtTimeFive((_, ref _, _, context) => context.SendAt(to, time, new Cue())),
            new Fault(1, 5, $"At time 5, entity 1 sent Cue to entity {to} for time {time}. {cause}"));

    [Fact]
    public void An_event_that_no_entity_handles_fails_as_it_is_sent() => Expect(
        AtTimeFive((_, ref _, _, context) => context.Send(0, 2, new Stranger())),
        new Fault(
            1,
            5,
            "At time 5, entity 1 sent Stranger to entity 0 for time 7. "
            + "No entity has a handler for that type, and it is not declared."));

    [Fact]
    public void An_event_that_only_another_kind_handles_fails_as_it_arrives() => Expect(
        new Misaddressed(),
        new Fault(1, 2, "Entity 0 sent Stranger to entity 1 for time 2, but Deaf has no handler for it."));

    [Fact]
    public void An_entity_may_not_send_as_it_finishes() => Expect(
        new Script(3, 1) { OnFinish = (_, ref _, context) => context.Schedule(1, new Cue()) },
        new Fault(
            0,
            0,
            "At time 0, entity 0 sent Cue to entity 0 for time 1. An entity may not send when it finishes."));

    [Fact]
    public void A_row_that_lacks_a_cell_is_blamed_on_its_writer() => Expect(
        AtTimeFive((script, ref _, _, context) => context.Row(script.Log)),
        new Fault(1, 5, "A row of 'log' has no cell for 'value'."));

    [Fact]
    public void A_statistic_refuses_what_is_not_a_number() => Expect(
        AtTimeFive((script, ref _, _, context) => context.Observe(script.Sizes, double.NaN)),
        new Fault(1, 5, "'size' was given NaN at time 5. Both must be numbers no larger than 1e100."));

    private static void Expect(Model model, Fault fault) =>
        Assert.All(Ways, way => Assert.Equal(fault, Simulation.Run(model, way).Fault));

    private static Script AtTimeFive(Script.React react) => new(3, lookahead: 1)
    {
        OnStart = (_, ref _, context) => context.Schedule(5, new Cue()),
        OnCue = (script, ref memory, value, context) =>
        {
            if (context.Self == 1)
            {
                react(script, ref memory, value, context);
            }
        },
    };

    private readonly record struct Stranger;

    private sealed class Misaddressed : EntityModel
    {
        public Misaddressed()
        {
            AddEntities(1, _ => new Talker());
            AddEntities(1, _ => new Deaf());
        }
    }

    private readonly struct Talker : IHandler<Stranger>
    {
        public void Start(Context context) => context.Send(1, 2, new Stranger());

        public void Handle(Stranger message, Context context)
        {
        }
    }

    private readonly struct Deaf : IEntity;
}
