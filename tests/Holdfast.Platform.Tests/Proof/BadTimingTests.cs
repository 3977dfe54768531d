using Holdfast.Simulator;
using Holdfast.Simulator.Recipes;
using Holdfast.Simulator.Services;
using Holdfast.Simulator.Time;

namespace Holdfast.Platform.Tests.Proof;

/// <summary>One fault at the very moment when it hurts, on the simulator's cluster.</summary>
[Trait("Speed", "Slow")]
public sealed class BadTimingTests
{
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(5);

    private readonly Stage stage = new(seed: 1);
    private VirtualCluster? cluster;
    private bool hasStruck;

    [Theory]
    [InlineData(ResultNames.Inputs)]
    [InlineData(ResultNames.Tables)]
    [InlineData(ResultNames.Scenario)]
    public void Inputs_that_the_store_loses_after_the_plan_are_made_again(string name)
    {
        Once<RunPlanned>(_ => true, (_, _) => Lose($":item:{name}"));

        Assert.True(Run().Counts.Recoveries > 0);
    }

    [Fact]
    public void An_upload_that_the_store_has_cut_short_is_refused_and_not_run()
    {
        var planned = new List<RunPlanned>();
        stage.Broker.Published += (_, message) => planned.AddRange(message is RunPlanned plan ? [plan] : []);
        Once<RunSubmitted>(_ => true, (_, _) =>
        {
            var lengths = stage.Redis.Data.State.Keys.Single(key => key.EndsWith(":lengths", StringComparison.Ordinal));
            stage.Redis.Data[lengths, ScenarioUpload.Folder + ResultNames.Scenario] = "model: hotspot".Length;
        });

        Run();

        Assert.Contains("lost part of the upload", Assert.Single(planned[0].Errors));
    }

    [Fact]
    public void A_merge_that_arrives_after_the_last_takes_no_rows_away()
    {
        MergeRequested? first = null;
        stage.Broker.Published += (_, message) => first ??= message as MergeRequested;
        Once<RunChanged>(changed => changed.Summary.IsOver, (sender, _) => stage.Broker.Publish(sender, first!));

        Assert.Equal(0, Run().Counts.Recoveries);
    }

    [Fact]
    public void A_run_whose_end_the_store_forgets_ends_again()
    {
        Once<RunChanged>(changed => changed.Summary.IsOver, (_, _) => stage.Redis.Lose(TimeSpan.FromSeconds(0.3)));

        Assert.Equal(RunStatus.Completed, Run().Status);
    }

    [Fact]
    public void A_run_does_not_end_on_a_last_merge_whose_rows_the_store_has_lost()
    {
        var askedAt = TimeSpan.MaxValue;
        stage.Broker.Published += (_, message) =>
            askedAt = message is MergeRequested { IsLast: true } ? stage.Timeline.Now : askedAt;
        Once<RowsMerged>(_ => askedAt < stage.Timeline.Now, (_, _) => stage.Redis.Lose(stage.Timeline.Now - askedAt));

        Assert.Equal(1, Run().Counts.Recoveries);
    }

    [Fact]
    public void The_voter_follows_a_run_back_to_a_round_with_a_lower_number()
    {
        static ShardOrder Elsewhere(ShardOrder order) => new("gone", order.Iterations);

        // As if a later round had been opened in a second that the store then lost.
        Once<RoundOpened>(_ => true, (sender, round) => stage.Broker.Publish(
            sender,
            round with { Round = 99, Stamp = Guid.Empty, Orders = [.. round.Orders.Select(Elsewhere)] }));

        Run("replication.mode=crash");
    }

    [Fact]
    public void A_restarted_worker_is_not_credited_with_the_report_of_the_process_before_it()
    {
        // The second report is lost, so the epoch's first round is announced again, and the new process hears it.
        var reports = 0;
        Once<ShardReported>(_ => ++reports == 2, (sender, _) => Cut(sender, TimeSpan.Zero));
        stage.Broker.Published += (sender, message) =>
        {
            if (message is ShardReported && reports == 1)
            {
                Restart(sender);
            }
        };

        var summary = Run(Workload.All[0], "checkpoints={policy: fixed, every: 1}");

        Assert.Equal(1, summary.Counts.Recoveries);
    }

    [Fact]
    public void A_worker_that_is_restarted_before_it_is_missed_is_named_in_the_timeline()
    {
        var reports = 0;
        var victim = "";
        Once<ShardReported>(_ => ++reports == 4, (sender, _) =>
        {
            victim = sender.Name;
            Restart(sender);
        });

        Run("checkpoints={policy: fixed, every: 1}");

        var data = stage.Redis.Data;
        var timeline = (string?)data[data.State.Keys.Single(key => key.Contains(ResultNames.Timeline))];
        Assert.Contains($"Rolled back. Lost {victim}.", timeline);
        Assert.Contains($"{victim} was lost", timeline);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 1)]
    public void A_checkpoint_is_given_up_if_its_saver_loses_its_copy_after_the_vote(bool allForget, int recoveries)
    {
        VirtualProcess? saver = null;
        RunSummary? summary = null;
        stage.Broker.Published += (sender, message) =>
        {
            summary = (message as RunProgressed)?.Summary ?? summary;
            if (message is ShardSaved && saver is null)
            {
                Cut(saver = sender, TimeSpan.Zero);
            }
        };

        // A late word of an earlier suspension makes a process forget the run.
        Once<RoundVoted>(_ => saver is not null, (voter, _) => voter.After(20 * Pace, () =>
        {
            var spared = cluster!.Nodes.Select(node => node.Process).Where(each => !allForget && each != saver);
            spared.ToList().ForEach(each => Cut(each, 4 * Pace));
            stage.Broker.Publish(saver!, new RunChanged(summary! with { Status = RunStatus.Suspended }));
        }));

        var run = Run("replication.mode=crash", "checkpoints={policy: fixed, every: 1}");

        Assert.Equal(recoveries, run.Counts.Recoveries);
    }

    private static void Cut(VirtualProcess process, TimeSpan time)
    {
        process.IsCutFromBroker = true;
        process.After(time, () => process.IsCutFromBroker = false);
    }

    private void Restart(VirtualProcess worker)
    {
        worker.Kill();
        var successor = new Node(stage, worker.Service, worker.Name, hasLease: false);
        successor.Process.After(Pace, () => WorkerWiring.Start(stage, successor, Pace));
    }

    private void Lose(string key) =>
        stage.Redis.Data.Delete(
            stage.Redis.Data.State.Keys.Single(each => each.Contains(key, StringComparison.Ordinal)));

    private void Once<T>(Func<T, bool> isTime, Action<VirtualProcess, T> strike) =>
        stage.Broker.Published += (sender, message) =>
        {
            if (!hasStruck && message is T typed && isTime(typed))
            {
                hasStruck = true;
                strike(sender, typed);
            }
        };

    private RunSummary Run(params string[] changes) => Run(Workload.All[0], changes);

    private RunSummary Run(Workload workload, params string[] changes)
    {
        var result = Trial.Run(stage, new(3, 0, Pace, [new(workload, changes)], []), started => cluster = started);
        Assert.True(result.Violation is null, result.Violation);
        Assert.True(hasStruck);
        return result.Runs.Single();
    }
}
