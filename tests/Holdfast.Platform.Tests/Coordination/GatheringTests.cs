using Holdfast.Coordinator.Scheduling;
using Holdfast.Embedded;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Platform.Tests.Coordination;

public sealed class GatheringTests : FolderTest
{
    private static readonly RunPlan Plan = ScheduleTests.Plan(iterations: 1);

    private readonly Gathering policy = new();

    [Fact]
    public void Rounds_that_one_worker_would_beat_gather_the_run_at_the_third() =>
        Assert.Equal([false, false, true], Judge(3, Spread(seconds: 0.1, ownEach: 0.02)));

    [Fact]
    public void Rounds_that_gain_never_do() =>
        Assert.DoesNotContain(true, Judge(100, Spread(seconds: 0.1, ownEach: 0.06)));

    [Fact]
    public void Work_that_every_shard_repeats_counts_once() =>
        Assert.Contains(true, Judge(3, Spread(seconds: 0.1, ownEach: 0.005, repeated: 0.06)));

    [Fact]
    public void One_long_pause_does_not()
    {
        Judge(1, Spread(seconds: 10, ownEach: 0.06));

        Assert.DoesNotContain(true, Judge(10, Spread(seconds: 0.1, ownEach: 0.06)));
    }

    [Fact]
    public void A_large_state_is_moved_only_once_as_much_time_has_been_lost_as_that_takes()
    {
        var large = Plan with { Entities = 1_000_000 };

        var verdicts = Enumerable.Range(0, 30).Select(_ => policy.ShouldChange(large, Spread(0.1, ownEach: 0)));

        Assert.Equal(20, verdicts.ToList().IndexOf(true));
    }

    [Fact]
    public void A_gathered_run_spreads_out_again_once_its_steps_take_longer_than_they_did()
    {
        Judge(3, Spread(seconds: 0.1, ownEach: 0.02));

        Assert.DoesNotContain(true, Judge(10, [Report(seconds: 0.04)]));
        Assert.Equal([false, false, true], Judge(3, [Report(seconds: 0.3)]));
    }

    [Fact]
    public void An_approximate_run_is_left_alone_since_its_results_depend_on_its_workers() =>
        Assert.False(Gathering.IsAllowed(Plan with { IsApproximate = true }));

    [Fact]
    public void A_run_that_has_lacked_memory_spreads_out_and_stays_so()
    {
        Action<AssignedWorkers>[] remedies = [each => each.Exclude("a"), each => each.AskToRunAlone()];
        foreach (var remedy in remedies)
        {
            var workers = new AssignedWorkers { Offered = ["a", "b", "c"], IsGathered = true };
            Assert.True(workers.MayGather());

            remedy(workers);

            Assert.Equal((false, false), (workers.IsGathered, workers.MayGather()));
        }
    }

    [Fact]
    public async Task A_run_of_one_event_a_step_gathers_and_says_so_unless_its_workers_were_chosen()
    {
        var source = new ScenarioSource(Write("sparse.yaml", "model: phold\nuntil: 6e6\nparameters: {mean: 100000}"));
        var notes = new List<string?>();

        var chosen = await EmbeddedRun.Run(new RunRequest(source, PathOf("chosen")) { Workers = 2 }, Stop);
        var free = await EmbeddedRun.Run(
            new RunRequest(source, PathOf("free")) { OnProgress = summary => notes.Add(summary.Note) }, Stop);

        var hasCores = Environment.ProcessorCount > 1;
        Assert.Equal((2, 0), (chosen.Workers.Count, chosen.Counts.Gatherings));
        Assert.Equal((chosen.Digest, 0, hasCores), (free.Digest, free.ResumedFrom, free.Counts.Gatherings > 0));
        var isTold = notes.Exists(note => note?.Contains("gathered onto one", StringComparison.Ordinal) == true);
        Assert.Equal(hasCores, isTold);
    }

    private static ShardReported Report(double seconds) =>
        new(default, default, 0) { Steps = 100, WorkSeconds = seconds };

    private static ShardReported[] Spread(double seconds, double ownEach, double repeated = 0)
    {
        var report = Report(seconds) with { Measure = new() { OwnSeconds = ownEach, RepeatedSeconds = repeated } };
        return [report, report];
    }

    private List<bool> Judge(int rounds, ShardReported[] reports) =>
        [.. Enumerable.Range(0, rounds).Select(_ => policy.ShouldChange(Plan, reports))];
}
