using System.Collections.Immutable;
using Holdfast.Sdk.Processes;

namespace Holdfast.Engine.Tests.Processes;

public sealed class ResourceTests
{
    private const double Never = double.PositiveInfinity;

    [Fact]
    public void The_queue_goes_by_priority_and_then_by_arrival() => Assert.Equal(
        ["5: a done", "6: c done", "7: d done", "8: b done"],
        Serve(new(1), [new('a', 0, 5), new('b', 1, 1, 2), new('c', 2, 1, 1), new('d', 3, 1, 1)]));

    [Fact]
    public void One_who_runs_out_of_patience_leaves_and_the_next_moves_up() => Assert.Equal(
        ["3: b gave up", "5: a done", "6: c done"],
        Serve(new(1), [new('a', 0, 5), new('b', 1, 1, Patience: 2), new('c', 2, 1, Patience: 9)]));

    [Fact]
    public void A_release_beats_a_time_out_at_the_same_instant_whichever_was_scheduled_first()
    {
        Assert.Equal(["5: a done", "6: b done"], Serve(new(1), [new('a', 0, 5), new('b', 1, 1, Patience: 4)]));
        Assert.Equal(
            ["2: a done", "5: b done", "6: c done"],
            Serve(new(1), [new('a', 0, 2), new('b', 0, 3), new('c', 1, 1, Patience: 4)]));
    }

    [Theory]
    [InlineData(Preemption.None, "5: a done", "7: b done")]
    [InlineData(Preemption.Resume, "5: b done", "7: a done")]
    [InlineData(Preemption.Restart, "5: b done", "10: a done")]
    public void Work_that_is_preempted_resumes_or_restarts(Preemption kind, string first, string second) =>
        Assert.Equal([first, second], Serve(new(1, kind), [new('a', 0, 5, 1), new('b', 3, 2)]));

    [Theory]
    [InlineData(Preemption.Resume)]
    [InlineData(Preemption.Restart)]
    public void One_who_is_about_to_finish_is_not_delayed_by_preemption(Preemption kind) =>
        Assert.Equal(["5: a done", "7: b done"], Serve(new(1, kind), [new('b', 5, 2), new('a', 1, 4, 1)]));

    [Fact]
    public void An_equal_never_preempts() =>
        Assert.Equal(["5: a done", "7: b done"], Serve(new(1, Preemption.Resume), [new('a', 0, 5), new('b', 3, 2)]));

    [Theory]
    [InlineData(Preemption.None, "12: b done", "14: a done", "15: c done")]
    [InlineData(Preemption.Resume, "14: a done", "16: b done", "17: c done")]
    [InlineData(Preemption.Restart, "14: a done", "21: c done", "26: b done")]
    public void A_cut_in_capacity_while_all_are_busy_waits_or_preempts_the_last(
        Preemption kind, params string[] told) =>
        Assert.Equal(told, Serve(new(0, kind, new(10, [2, 1])), [new('a', 0, 14), new('b', 0, 12), new('c', 1, 1)]));

    [Fact]
    public void Its_statistics_are_those_worked_out_by_hand()
    {
        ImmutableArray<Visit> visits = [new('a', 0, 4), new('b', 0, 6), new('c', 1, 2)];

        var metrics = Stories.Run<Clinic>(story => new(new(2, story.Servers), visits), until: 10).Metrics;

        Assert.Equal(0.3, metrics["servers-queue"], 1e-12);
        Assert.Equal(1, metrics["servers-wait"], 1e-12);
        Assert.Equal(0.6, metrics["servers-utilisation"], 1e-12);
    }

    [Fact]
    public void An_entity_without_processes_hears_of_each_change_as_an_event()
    {
        foreach (var reloads in (bool[])[false, true])
        {
            var outcome = Simulation.Run(new Plain(), new Way { ReloadsEveryStep = reloads }, new() { Until = 15 });

            Assert.Equal(
                ["0,1,Granted", "1,1,Preempted", "1,2,Granted", "2,4,7", "2,5,Granted", "4,3,GaveUp", "10,1,Resumed"],
                outcome.Rows.Select(row => $"{row.Time},{row.Cells}"));
        }
    }

    private static string[] Serve(Staff staff, ImmutableArray<Visit> visits) => Stories.Tell<Clinic>(_ => new(
        staff.Shifts is null ? new(staff.Servers, null, staff.Preemption) : new(staff.Shifts, null, staff.Preemption),
        visits));

    private sealed record Staff(int Servers, Preemption Preemption = Preemption.None, Timetable? Shifts = null);

    private readonly record struct Visit(char Name, double At, double Work, int Priority = 0, double Patience = Never);

    private sealed class Clinic(Resource servers, ImmutableArray<Visit> visits) : Teller
    {
        protected internal override async Process Run()
        {
            foreach (var visit in visits)
            {
                Start(Come(visit));
            }
        }

        private async Process Come(Visit visit)
        {
            await Delay(visit.At);
            using var server = await servers.Take(visit.Priority, visit.Patience);
            if (!server.GaveUp)
            {
                await Delay(visit.Work);
            }

            Say($"{visit.Name} {(server.GaveUp ? "gave up" : "done")}");
        }
    }

    private sealed class Plain : EntityModel
    {
        public Plain()
        {
            var told = DeclareTable("told", [new("tag", ColumnType.Integer), new("what", ColumnType.Text)]);
            AddEntities(1, _ => new Desk(told));
        }
    }

    private readonly struct Desk(Table told) : IHandler<Cue>, IHandler<ResourceEvent>, IHandler<Taken<int>>
    {
        private readonly Resource servers = new(new Timetable(10, [1, 2]), preemption: Preemption.Resume);
        private readonly Store<int> store = new();
        private readonly Tank tank = new();

        public void Start(Context context)
        {
            servers.Request(context, tag: 1, priority: 1);
            store.Request(context, tag: 4);
            tank.Request(context, 3, tag: 5);
            context.Schedule(1, new Cue(1));
            context.Schedule(2, new Cue(2));
        }

        public void Handle(Cue cue, Context context)
        {
            tank.TryPut(context, 1);
            if (cue.Value == 1)
            {
                servers.Request(context, tag: 2);
                servers.Request(context, tag: 3, priority: 2, patience: 3);
                return;
            }

            store.TryPut(context, 7);
            tank.TryPut(context, 1);
        }

        public void Handle(ResourceEvent news, Context context) =>
            context.Row(told).Integer(news.Tag).Text($"{news.Outcome}");

        public void Handle(Taken<int> taken, Context context) =>
            context.Row(told).Integer(taken.Tag).Text($"{taken.Item}");
    }
}
