using Holdfast.Engine.Events.Approximate;

namespace Holdfast.Engine.Tests.Runs;

public sealed class ApproximateTests
{
    private const int Entities = 24;
    private const int Hops = 150;

    [Theory]
    [InlineData(WindowKind.Dynamic, null)]
    [InlineData(WindowKind.Fixed, 3.0)]
    [InlineData(WindowKind.Fixed, null)]
    public void Shared_windows_repeat_whatever_the_rounds_and_reloads(WindowKind kind, double? width)
    {
        var expected = Run(new Way(3), new(kind, width));

        var again = Run(new Way(3) { Seed = 1, LongestRound = 3, ReloadsEveryStep = true }, new(kind, width));

        Assert.InRange(expected.Late, 1, expected.Events / 2);
        Assert.Equal(expected.Rows, again.Rows);
        Assert.Equal(expected.StateHash, again.StateHash);
    }

    [Theory]
    [InlineData(WindowKind.Dynamic)]
    [InlineData(WindowKind.Local)]
    public void Every_event_is_run_once_and_the_late_ones_are_counted(WindowKind kind)
    {
        var outcome = Run(new Way(4), new(kind));

        // Rows are in the order in which each entity took its events.
        var late = outcome.Rows.GroupBy(row => row.Entity).Sum(rows =>
        {
            var latest = 0L;
            return rows.Select(row => long.Parse(row.Cells)).Count(time => time < (latest = Math.Max(latest, time)));
        });
        Assert.Equal(Entities * Hops, outcome.Events);
        Assert.InRange(late, 1, int.MaxValue);
        Assert.Equal(late, outcome.Late);
    }

    [Fact]
    public void A_narrower_window_has_fewer_late_events_and_one_shard_has_none()
    {
        long LateAt(double width) => Run(new Way(3), new(WindowKind.Fixed, width)).Late;

        Assert.True(LateAt(10) > 3 * LateAt(0.2));
        Assert.Equal(0, LateAt(1e-9));
        Assert.Equal(Run(new Way(), null).StateHash, Run(new Way(), new(WindowKind.Dynamic)).StateHash);
    }

    [Fact]
    public void The_width_is_the_time_of_a_sample_over_its_longest_chain_of_crossings()
    {
        // One token crosses every 2 units. The messages within a shard between them add no superstep.
        var pacer = new WindowPacer(new(WindowKind.Dynamic), costPerMessage: 1);
        for (var time = 0; pacer.Width == 0; time++)
        {
            pacer.Observe([new SampledMessage(time, time % 4, (time + 1) % 4, Crossings: time % 2)], events: 1);
            pacer.Advance(time + 1);
        }

        Assert.Equal(2, pacer.Width);
        Assert.False(pacer.IsSampling);
    }

    [Fact]
    public void Samples_grow_rare_while_the_width_is_steady_and_common_when_it_jumps_within_the_bounds_on_cost()
    {
        var rhythm = new SamplingInterval();
        double ShareAfter(double width) => 30.0 / (30 + rhythm.WindowsAfter(width, cost: 30));

        var steady = Enumerable.Repeat(1.0, 10).Select(ShareAfter).ToList();
        var jumping = Enumerable.Range(1, 6).Select(jump => ShareAfter(Math.Pow(10, jump))).ToList();

        Assert.Equal(0.30, steady[0], 0.005);
        Assert.Equal(0.05, steady[^1], 0.005);
        Assert.Equal(0.30, jumping[^1], 0.005);
    }

    [Fact]
    public void The_window_does_not_depend_on_when_the_first_event_comes()
    {
        double LateShare(double start) =>
            (double)Run(new Way(3), new(WindowKind.Fixed), start).Late / (Entities * Hops);

        Assert.Equal(LateShare(start: 0), LateShare(start: 4096), tolerance: 0.02);
    }

    [Fact]
    public void The_run_ends_with_its_latest_event_even_if_a_late_one_follows()
    {
        var outcome = Run(new Way(4), new(WindowKind.Fixed, 1000));

        Assert.Equal(outcome.Rows.Max(row => long.Parse(row.Cells)) / 1e12, outcome.Metrics["end-time"], 1e-9);
    }

    [Fact]
    public void An_exception_and_a_stop_outlive_a_reload()
    {
        Outcome After(Action<Context> act) => Run(
            new Way(3) { ReloadsEveryStep = true },
            new(WindowKind.Fixed, 10),
            onHop: (left, context) => (left == Hops - 20 && context.Self < Entities / 4 ? act : null)?.Invoke(context));

        Assert.Equal("Oops.", After(_ => throw new InvalidOperationException("Oops.")).Fault?.Message);
        Assert.InRange(After(context => context.Stop()).Events, 1, Entities * Hops * 3 / 4);
    }

    /// <summary>Each entity starts a token, which hops at random. A row holds its event's time.</summary>
    private static Outcome Run(Way way, ApproximateWindow? window, double start = 0, Action<int, Context>? onHop = null)
    {
        static void Hop(Context context, int left, double wait = 0) =>
            context.Send(context.Random.NextIndex(Entities), wait + context.Random.NextExponential(), new Cue(left));

        var model = new Script(Entities, lookahead: 0)
        {
            OnStart = (_, ref _, context) => Hop(context, Hops, start),
            OnCue = (script, ref _, left, context) =>
            {
                context.Row(script.Log).Integer((long)(context.Now * 1e12));
                onHop?.Invoke(left, context);
                if (left > 1)
                {
                    Hop(context, left - 1);
                }
            },
        };
        return Simulation.Run(model, way, new() { Approximate = window });
    }
}
