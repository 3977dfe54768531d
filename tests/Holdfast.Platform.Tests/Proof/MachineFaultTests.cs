using Holdfast.Simulator;
using Holdfast.Simulator.Faults;
using Holdfast.Simulator.Recipes;

namespace Holdfast.Platform.Tests.Proof;

/// <summary>
/// A lack of memory or a failed write at each stage of a run, on the simulator's cluster. Its own checks hold the run
/// to one worker's digest and to its newest checkpoint.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class MachineFaultTests
{
    private const string Checkpoints = "checkpoints={policy: fixed, every: 4}";

    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan Spell = TimeSpan.FromSeconds(2);

    /// <summary>The service that is struck, and the message with which the stage begins.</summary>
    private static readonly Dictionary<string, (string Service, Func<object, bool> Begins)> Stages = new()
    {
        ["planning"] = ("worker", message => message is PlanRequested),
        ["loading"] = ("worker", message => message is RoundOpened),
        ["stepping"] = ("worker", message => message is RoundOrdered { Round: { Round: > 3, Checkpoint: null } }),
        ["saving"] = ("worker", message => RoundOf(message)?.Checkpoint?.Number == 2),
        ["committing"] = ("checkpoint-store", message => message is CommitRequested { Manifest.Number: 2 }),
        ["merging"] = ("coordinator", message => message is MergeRequested { Rows.Count: > 0 }),
        ["closing"] = ("coordinator", message => message is MergeRequested { IsLast: true }),
    };

    private readonly Stage stage = new(seed: 1);
    private readonly List<RunSummary> summaries = [];
    private VirtualCluster cluster = null!;

    public MachineFaultTests() => stage.Broker.Published += (_, message) =>
        summaries.AddRange(SummaryOf(message) is { } summary ? [summary] : []);

    public static MatrixTheoryData<string, bool> EachStageAndFault => new(Stages.Keys, [true, false]);

    private IEnumerable<Node> Workers => cluster.Nodes.Where(node => node.Process.Service == VirtualCluster.Worker);

    [Theory]
    [MemberData(nameof(EachStageAndFault))]
    public void A_machines_fault_at_any_stage_fails_no_run(string name, bool isMemory)
    {
        var (service, begins) = Stages[name];
        var fault = isMemory ? Fault.LackOfMemory : Fault.FailedWrites;
        Once(begins, () =>
        {
            foreach (var node in cluster.Nodes.Where(node => node.Process.Service == service))
            {
                node.Machine.SetChance(fault, 1);
                stage.Timeline.After(Spell, () => node.Machine.SetChance(fault, 0));
            }
        });

        Run(new RunRecipe(Workload.All[1], [Checkpoints]));

        Assert.Contains(cluster.Nodes, node => node.Machine.Thrown > 0);
        Assert.Contains(summaries, summary => $"{summary.Error}".EndsWith("resume the run.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("none")]
    [InlineData("byzantine")]
    public void A_run_leaves_a_worker_that_lacks_memory_and_is_never_suspended(string replication)
    {
        Once(message => message is CheckpointCommitted, () => Workers.First().Machine.SetChance(Fault.LackOfMemory, 1));

        var run = Run(new RunRecipe(Workload.All[0], [Checkpoints, $"replication.mode={replication}"]))[0];

        Assert.DoesNotContain(Workers.First().Process.Name, run.Workers);
        Assert.Equal((1, 0), (run.Counts.Recoveries, run.Counts.Outvoted));
        Assert.DoesNotContain(summaries, summary => summary.Status == RunStatus.Suspended);
    }

    [Fact]
    public void Copies_that_disagree_when_too_few_are_left_to_outvote_one_suspend_the_run()
    {
        Once(message => message is RoundOpened, () =>
        {
            Workers.Last().Machine.SetChance(Fault.LackOfMemory, 1);
            stage.Timeline.After(Spell, () => Workers.Last().Machine.SetChance(Fault.LackOfMemory, 0));
        });

        // A rehearsed lie is told only once, so this stands in for a machine that is always wrong.
        stage.Broker.Published += (sender, message) =>
        {
            if (RoundOf(message) is { Orders: [{ Replicas.Count: 1 }, ..] } round)
            {
                var split = new RunFaulted(round.Run, FaultKind.NoMajority, "No majority.");
                stage.Broker.Publish(sender, new RoundVoted(round.Run, round.Stamp) { Failure = split });
            }
        };

        Run(new RunRecipe(Workload.All[0], ["replication.mode=byzantine"]));

        Assert.Contains(summaries, summary => summary.Status == RunStatus.Suspended
            && $"{summary.Error}".Contains("too few workers are left to outvote", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(7)]
    [InlineData(20)]
    [InlineData(33)]
    public void A_rehearsed_lie_that_finds_no_batch_to_spoil_gets_nobody_outvoted(int step)
    {
        string[] changes =
            ["replication.mode=byzantine", $"faults=[{{kind: corrupt, worker: 2, step: {step}, target: batch}}]"];

        var run = Run(new RunRecipe(Workload.All[2] with { Seed = 3, Iterations = 9 }, changes))[0];

        Assert.Equal((0, 0), (run.Counts.FiredFaults.Count, run.Counts.Outvoted));
    }

    [Fact]
    public void Runs_that_fit_only_alone_take_turns()
    {
        stage.Broker.Published += (_, message) =>
        {
            var going = summaries.GroupBy(summary => summary.Run)
                .Count(run => run.Last().Status is RunStatus.Running or RunStatus.Recovering);
            foreach (var worker in SummaryOf(message) is null ? [] : Workers)
            {
                worker.Machine.SetChance(Fault.LackOfMemory, going > 1 ? 1 : 0);
            }
        };
        var recipe = new RunRecipe(Workload.All[0], [Checkpoints]);

        var runs = Run(recipe, recipe);

        Assert.Contains(runs, run => run.RunsAlone);
        Assert.DoesNotContain(summaries, summary => summary.Status == RunStatus.Suspended);
    }

    [Fact]
    public void A_run_whose_end_nobody_hears_of_is_cleared_all_the_same()
    {
        // The broker goes down as the end is announced, and the trial goes on while a second run waits for it.
        Once(message => message is RunChanged { Summary.IsOver: true }, () =>
        {
            stage.Broker.IsDown = true;
            stage.Timeline.After(TimeSpan.FromSeconds(25), () => stage.Broker.IsDown = false);
        });
        var longer = new RunRecipe(Workload.All[0] with { Iterations = 9 }, [Checkpoints]);

        var first = Run(new RunRecipe(Workload.All[0], [Checkpoints, "replication.mode=crash"]), longer)
            .MinBy(run => run.StoppedAt)!;

        var items = stage.Redis.Data.State.Keys.Where(key => key.Contains($"{first.Run}", StringComparison.Ordinal));
        Assert.True(first.Counts.Checkpoints > 0);
        Assert.DoesNotContain(items, key => key.Contains(ResultNames.StatePrefix, StringComparison.Ordinal));
        Assert.All(cluster.Nodes, node => Assert.DoesNotContain(first.Run, node.Sweeper.ListRuns()));
    }

    private static RoundOpened? RoundOf(object message) =>
        message as RoundOpened ?? (message as VoteRequested)?.Round ?? (message as RoundOrdered)?.Round;

    private static RunSummary? SummaryOf(object message) =>
        (message as RunChanged)?.Summary ?? (message as RunProgressed)?.Summary;

    private void Once(Func<object, bool> isTime, Action strike)
    {
        var hasStruck = false;
        stage.Broker.Published += (_, message) =>
        {
            if (!hasStruck && isTime(message))
            {
                hasStruck = true;
                strike();
            }
        };
    }

    private IReadOnlyList<RunSummary> Run(params RunRecipe[] runs)
    {
        var result = Trial.Run(stage, new Recipe(3, 0, Pace, runs, []), made => cluster = made);
        Assert.True(result.Violation is null, result.Violation);
        return result.Runs;
    }
}
