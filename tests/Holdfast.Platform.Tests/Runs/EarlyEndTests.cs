namespace Holdfast.Platform.Tests.Runs;

public sealed class EarlyEndTests : GossipTest
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public async Task A_model_that_throws_fails_the_run_naming_iteration_seed_step_and_entity(int workers)
    {
        ThrowAt((_, step, person) => step == 9 && person == 17);

        var outcome = await Run(workers, "seed=42");

        Assert.Equal(RunStatus.Failed, outcome.Summary.Status);
        Assert.StartsWith(
            "The model failed in iteration 1 of seed 42, step 9, entity 17: Lost for words.\n"
            + "  Thrown: InvalidOperationException at EarlyEndTests.cs:",
            outcome.Summary.Error);
        Assert.Null(outcome.Summary.Digest);
        Assert.Empty(outcome.Rows("log"));
    }

    [Theory]
    [InlineData(3, 30)]
    [InlineData(5, 30)]
    [InlineData(1, 1)]
    public async Task A_failure_in_the_one_world_that_writes_rows_leaves_no_shard_waiting(int failingStep, int steps)
    {
        ThrowAt((_, step, person) => step == failingStep && person == -1);

        var outcome = await Run(3, $"parameters.steps={steps}");

        Assert.Contains($"step {failingStep}: Lost for words.", outcome.Summary.Error);
        Assert.Equal(0, outcome.Summary.FinishedIterations);
        Assert.Empty(outcome.Rows("log"));
    }

    [Fact]
    public async Task A_failure_keeps_the_finished_iterations_whole()
    {
        var complete = await Run(1, "iterations=12");
        ThrowAt((iteration, step, _) => iteration == 8 && step == 5);

        var failed = await Run(1, "iterations=12");

        Assert.Equal(7, failed.Summary.FinishedIterations);
        Assert.Equal(complete.ByIteration("log").Take(7), failed.ByIteration("log"));
    }

    [Fact]
    public async Task A_cancelled_run_drops_its_unfinished_iteration_and_keeps_later_ones()
    {
        var complete = await Run(1, "iterations=40", "parameters.steps=400", "parameters.people=5");
        using var cancel = new CancellationTokenSource();
        using var secondHasFinished = new ManualResetEventSlim();
        var stepsSince = 0;
        Act = (iteration, _, person) =>
        {
            // Iteration 4 waits behind iteration 2, on the other worker.
            if (iteration == 4)
            {
                secondHasFinished.Set();
            }

            // The first iteration takes a round for each step, and is cancelled with some of its rows in the file.
            if (iteration == 1 && person == 0)
            {
                Thread.Sleep(110);
                if (secondHasFinished.IsSet && ++stepsSince == 4)
                {
                    cancel.Cancel();
                }
            }
        };

        var request = Request(2, "iterations=40", "parameters.steps=400", "parameters.people=5");
        var outcome = await Run(request with { OnInterrupt = RunChange.Cancel }, cancel.Token);

        var kept = outcome.ByIteration("log");
        Assert.Equal(RunStatus.Cancelled, outcome.Summary.Status);
        Assert.Equal("2", kept.Keys.First());
        Assert.Equal(outcome.Rows("iterations").Select(row => row[0]), kept.Keys);
        Assert.Subset(complete.ByIteration("log").ToHashSet(), kept.ToHashSet());
        Assert.Contains(
            "\"cancelled\"",
            await File.ReadAllTextAsync(Path.Combine(outcome.Folder, "summary.json"), Stop));
    }

    [Fact]
    public async Task A_worker_that_outlives_its_cancelled_run_writes_nothing_more_in_the_folder()
    {
        using var cancel = new CancellationTokenSource();
        using var isOver = new ManualResetEventSlim();
        Thread? straggler = null;
        Act = (iteration, step, person) =>
        {
            straggler = Thread.CurrentThread;
            _ = cancel.CancelAsync();
            isOver.Wait(Stop);
        };

        var outcome = await Run(Request(1, "parameters.steps=1") with { OnInterrupt = RunChange.Cancel }, cancel.Token);
        isOver.Set();
        await Task.Run(() => straggler!.Join(), Stop);

        // Its rows would be written from the thread pool, ahead of all that a later run does there.
        Act = null;
        await Run(1);

        Assert.Equal(RunStatus.Cancelled, outcome.Summary.Status);
        Assert.False(Directory.Exists(Path.Combine(outcome.Folder, ".holdfast")));
    }

    [Fact]
    public async Task A_cancel_that_comes_after_the_model_has_thrown_leaves_the_error()
    {
        using var cancel = new CancellationTokenSource();
        using var isOver = new ManualResetEventSlim();
        Act = (iteration, _, _) =>
        {
            // The second iteration holds its worker until the run is over.
            isOver.Wait(iteration == 2 ? Timeout.Infinite : 0, Stop);
            throw new InvalidOperationException("Lost for words.");
        };
        var request = Request(2, "iterations=2") with
        {
            OnInterrupt = RunChange.Cancel,
            OnProgress = summary => cancel.CancelAfter(summary.Error is null ? Timeout.Infinite : 0),
        };

        var outcome = await Run(request, cancel.Token);
        isOver.Set();

        Assert.Equal(RunStatus.Failed, outcome.Summary.Status);
        Assert.Contains("Lost for words.", outcome.Summary.Error);
    }

    private void ThrowAt(Func<int, int, int, bool> isTime) => Act = (iteration, step, person) =>
    {
        if (isTime(iteration, step, person))
        {
            throw new InvalidOperationException("Lost for words.");
        }
    };
}
