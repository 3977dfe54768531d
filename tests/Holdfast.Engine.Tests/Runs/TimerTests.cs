namespace Holdfast.Engine.Tests.Runs;

public sealed class TimerTests
{
    [Fact]
    public void A_cancelled_timer_is_no_event_and_does_not_lengthen_the_run()
    {
        var model = new Script(1, 1)
        {
            OnStart = (_, ref memory, context) =>
            {
                memory.Timer = context.Schedule(9, new Cue());
                context.Schedule(2, new Cue());
            },
            OnCue = (_, ref memory, _, context) =>
            {
                Assert.True(context.Cancel(memory.Timer));
                Assert.False(context.Cancel(memory.Timer));
                Assert.False(context.Cancel(default));
            },
            OnFinish = (_, ref memory, context) => Assert.False(context.Cancel(memory.Timer)),
        };

        var outcome = Simulation.Run(model, new Way());

        Assert.Null(outcome.Fault);
        Assert.Equal((1, 2), (outcome.Metrics["events"], outcome.Metrics["end-time"]));
    }

    [Fact]
    public void Cancelling_a_timer_again_in_the_bag_that_it_missed_does_not_revive_later_ones()
    {
        var outcome = Simulation.Run(new Sleepers(), new Way());

        Assert.Null(outcome.Fault);
        Assert.Equal(1, outcome.Events);
    }

    private sealed class Sleepers : EntityModel
    {
        public Sleepers()
        {
            DeclareEvent<Cue>();
            AddEntities(1, _ => new Sleeper());
        }
    }

    private struct Sleeper : IBagHandler
    {
        private TimerHandle missed;

        public void Start(Context context)
        {
            context.Schedule(1, new Cue());
            missed = context.Schedule(1, new Cue());
            context.Cancel(missed);
            context.Cancel(context.Schedule(2, new Cue()));
        }

        public readonly void Handle(Bag bag, Context context) => Assert.False(context.Cancel(missed));
    }
}
