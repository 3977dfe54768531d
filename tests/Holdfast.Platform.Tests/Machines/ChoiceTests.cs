using Holdfast.Coordinator.Reviews;
using Holdfast.Coordinator.Scheduling;
using Holdfast.Hosting;

namespace Holdfast.Platform.Tests.Machines;

/// <summary>What the coordinator makes of a ranking.</summary>
public sealed class ChoiceTests
{
    private static readonly Heartbeat[] Roster = [Beats.Of("a"), Beats.Of("b"), Beats.Of("c"), Beats.Of("d")];

    [Fact]
    public void The_best_are_offered_first_and_one_that_is_not_ranked_counts_as_usual() =>
        Assert.Equal(["d", "c", "b", "a"], Review([Out("a"), In("b", 0.5), In("d", 2), In("gone", 9)]).Workers);

    [Fact]
    public void A_worker_that_another_run_uses_is_worth_half()
    {
        var other = Run() with { Status = RunStatus.Running, Workers = ["c", "d"] };

        var review = new Admission(mostRuns: 2).Review([other], Roster, [In("c", 1.5), In("d", 3)]).Single();

        Assert.Equal(["d", "a", "b", "c"], review.Workers);
    }

    [Theory]
    [InlineData(null, "b c d")]
    [InlineData(3, "b c d")]
    [InlineData(4, "b c d a")]
    public void A_run_takes_an_excluded_worker_only_to_reach_the_number_that_it_asked_for(int? limit, string crew) =>
        Assert.Equal(crew.Split(), Muster(new AssignedWorkers { Limit = limit }, Review([Out("a")])));

    [Fact]
    public void Excluded_workers_only_come_last_if_they_are_the_most_or_there_is_one_host()
    {
        Heartbeat[] oneHost = [.. Roster.Select(beat => beat with { Host = "host" })];

        Assert.Equal(["c", "a", "b", "d"], Muster(new AssignedWorkers(), Review([Out("a"), Out("b"), Out("d")])));
        Assert.Equal(["b", "c", "d", "a"], Muster(new AssignedWorkers(), Review([Out("a")], oneHost)));
    }

    [Fact]
    public void A_member_whose_machine_is_excluded_is_neither_dead_nor_dropped()
    {
        var crew = new AssignedWorkers();
        Muster(crew, Review([]));

        Assert.Equal(["a", "b", "c", "d"], Muster(crew, Review([Out("a")])));
        Assert.Empty(crew.ListDead(crew.Members));
    }

    [Fact]
    public void The_ranking_can_be_ignored_or_replaced_by_a_draw_that_holds_for_each_run()
    {
        WorkerRank[] ranking = [Out("a"), In("d", 2)];
        RunSummary[] runs = [.. Enumerable.Range(1, 100).Select(Run)];
        List<string> Firsts(WorkerChoice choice) =>
            [.. new Admission(mostRuns: 1, choice).Review(runs, Roster, ranking).Select(review => review.Workers![0])];

        Assert.Equal(["a"], Firsts(WorkerChoice.Unranked).Distinct());
        Assert.Equal(["a", "b", "c", "d"], Firsts(WorkerChoice.Random).Distinct().Order());
        Assert.Equal(Firsts(WorkerChoice.Random), Firsts(WorkerChoice.Random));
    }

    [Fact]
    public void A_ranking_is_dropped_when_stale_and_a_deposed_profilers_is_ignored_until_then()
    {
        var clock = new SteppedClock();
        var latest = new LatestRanking(clock);
        latest.Update(new WorkersRanked(Token: 2, [In("a", 1)]));
        latest.Update(new WorkersRanked(Token: 1, [In("b", 1)]));
        Assert.Equal([In("a", 1)], latest.Fresh);

        clock.Now += Leases.LongestSilence;
        Assert.Empty(latest.Fresh);

        latest.Update(new WorkersRanked(Token: 1, [In("b", 1)]));
        Assert.Equal([In("b", 1)], latest.Fresh);
    }

    [Fact]
    public void Ranks_that_make_no_sense_are_left_out()
    {
        var latest = new LatestRanking(new SteppedClock());

        latest.Update(new WorkersRanked(1, [In("a", double.NaN), In("b", -1), null!, In("c", 2), In("c", 3)]));

        Assert.Equal([In("c", 2)], latest.Fresh);
    }

    private static WorkerRank In(string worker, double standing) => new(worker, standing, 1, standing, Out: null);

    private static WorkerRank Out(string worker) => In(worker, standing: 5) with { Out = "busy" };

    private static RunSummary Run(int number = 0) =>
        new(new Guid(number, 0, 0, new byte[8]), RunStatus.Queued, DateTimeOffset.UnixEpoch);

    private static RunReviewed Review(WorkerRank[] ranking, Heartbeat[]? roster = null) =>
        new Admission(mostRuns: 1).Review([Run()], roster ?? Roster, ranking).Single();

    private static IReadOnlyList<string> Muster(AssignedWorkers crew, RunReviewed review)
    {
        crew.Record(review);
        return crew.Fill(spares: 0);
    }
}
