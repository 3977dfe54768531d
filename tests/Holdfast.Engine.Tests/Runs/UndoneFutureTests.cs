namespace Holdfast.Engine.Tests.Runs;

/// <summary>
/// Entity 0 always warns entity 1 just in time. A shard that runs ahead finds entity 1 unwarned, which never happens.
/// </summary>
public sealed class UndoneFutureTests
{
    private const int Beats = 200;
    private const int Warning = -1;

    [Fact]
    public void An_exception_in_it_does_not_fail_the_run() =>
        ExpectNoTrace((_, ref _, _, _) => throw new InvalidOperationException("Nobody warned me."));

    [Fact]
    public void A_bad_event_in_it_does_not_fail_the_run() =>
        ExpectNoTrace((_, ref _, _, context) => context.Send(99, -1, new Cue()));

    [Fact]
    public void Half_a_row_in_it_does_not_fail_the_run() =>
        ExpectNoTrace((script, ref _, _, context) => context.Row(script.Log));

    [Fact]
    public void A_stop_in_it_does_not_end_the_run() => ExpectNoTrace((_, ref _, _, context) => context.Stop());

    [Fact]
    public void Its_rows_and_statistics_never_appear() => ExpectNoTrace((script, ref _, _, context) =>
    {
        context.Row(script.Log).Integer(666);
        context.Count(script.Count);
        context.Change(script.Level, 1);
        context.Observe(script.Sizes, 1);
    });

    [Fact]
    public void Endless_sending_in_it_does_not_fail_the_run() => ExpectNoTrace((_, ref _, _, context) =>
    {
        while (true)
        {
            context.Send(0, 1e6, new Cue(Warning));
        }
    });

    [Fact]
    public void Growth_at_zero_delay_in_it_does_not_fail_the_run() => ExpectNoTrace((_, ref _, beat, context) =>
    {
        context.Schedule(0, new Cue(beat));
        context.Schedule(0, new Cue(beat));
    });

    [Fact]
    public void A_long_chain_in_it_is_cut_short_by_the_limit_on_history()
    {
        var longest = 0;

        ExpectNoTrace((_, ref _, beat, context) =>
        {
            longest = Math.Max(longest, context.Microstep);
            context.Schedule(0, new Cue(beat));
        });

        // The history holds at least each link's event.
        Assert.InRange(longest, 1, 10_000 / EventRecord.LeastStride);
    }

    private static void ExpectNoTrace(Script.React ifUnwarned)
    {
        var timesUnwarned = 0;
        var model = Warned((script, ref memory, beat, context) =>
        {
            timesUnwarned++;
            ifUnwarned(script, ref memory, beat, context);
        });
        var settings = new EventSettings { MostPending = 500 };
        var expected = Simulation.Run(model, new Way(), settings);
        Assert.Equal(0, timesUnwarned);

        var outcome = Simulation.Run(model, new Way(2, IsOptimistic: true) { HistoryBytes = 10_000 }, settings);

        Assert.NotEqual(0, timesUnwarned);
        Assert.Null(outcome.Fault);
        Assert.Equal(expected.Tables.SelectMany(rows => rows), outcome.Tables.SelectMany(rows => rows));
        Assert.Equal(expected.StateHash, outcome.StateHash);
    }

    private static Script Warned(Script.React ifUnwarned) => new(2, lookahead: 1)
    {
        OnStart = (_, ref _, context) =>
        {
            for (var beat = 1; beat <= Beats; beat++)
            {
                context.Schedule((4 * beat) + (2 * context.Self), new Cue(beat));
            }
        },
        OnCue = (script, ref memory, beat, context) =>
        {
            if (beat == Warning)
            {
                memory.Number++;
            }
            else if (context.Self == 0)
            {
                context.Send(1, 1, new Cue(Warning));
            }
            else if (memory.Number < beat)
            {
                ifUnwarned(script, ref memory, beat, context);
            }
        },
    };
}
