using Holdfast.Embedded;
using Holdfast.Platform.Tests.Runs;

namespace Holdfast.Platform.Tests.Jobs;

public sealed class EnsembleTests : GossipTest
{
    private static readonly string[] Ensemble = ["iterations=30", "outputs.extra=true"];

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task A_run_that_keeps_going_lists_its_failures_and_keeps_all_else(int workers)
    {
        var complete = await Run(1, Ensemble);
        Act = (iteration, step, person) =>
        {
            if (iteration is 4 or 17 && (step, person) == (5, 2))
            {
                throw new InvalidOperationException("=Out, of \"luck\"");
            }
        };

        var outcome = await Run(workers, [.. Ensemble, "keep-going=true"]);

        var summary = outcome.Summary;
        Assert.Equal(
            (RunStatus.Completed, 28, 2),
            (summary.Status, summary.FinishedIterations, summary.FailedIterations));
        Assert.Equal(
            complete.ByIteration("log").Where(each => each.Key is not ("4" or "17")),
            outcome.ByIteration("log"));
        var failures = CsvRows.ByHeading(Path.Combine(outcome.Folder, ResultNames.Failures));
        Assert.Equal([("4", "2"), ("17", "2")], failures.Select(row => (row["Run"], row["Entity"])));
        Assert.Contains("Out, of \"luck\"", failures[0]["Cause"]);
        Assert.Contains(summary.Warnings, warning => warning.Contains("failed in 2 of the iterations"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_part_that_is_lost_or_changed_while_the_run_is_suspended_is_made_again(bool isDeleted)
    {
        var suspended = await SuspendAt(iteration: 20);
        foreach (var part in Directory.GetFiles(Path.Combine(suspended.Folder, ResultNames.WorkFolder), "part-*"))
        {
            var bytes = File.ReadAllBytes(part);
            bytes[^1] ^= 1;
            File.WriteAllBytes(part, bytes);
            if (isDeleted)
            {
                File.Delete(part);
            }
        }

        var resumed = await Resume(suspended, workers: 2);

        AssertSame(await Run(1, Ensemble), resumed);
        Assert.Contains(resumed.Summary.Warnings, warning => warning.Contains("is made again"));
    }

    [Fact]
    public async Task A_resume_repeats_no_iteration_that_had_finished()
    {
        var suspended = await SuspendAt(iteration: 20);
        var begun = new List<int>();
        var model = new Gossip((iteration, _, _) => begun.Add(iteration));

        await EmbeddedRun.Resume(new ResumeRequest(suspended.Folder) { Workers = 1, ExtraModels = [model] }, Stop);

        Assert.InRange(begun.Min(), 20, 30);
    }

    [Fact]
    public async Task A_job_that_is_larger_than_a_part_and_is_suspended_gives_the_rows_of_a_run_in_rounds()
    {
        string[] large = ["parameters.people=3000", "parameters.steps=400", "outputs.extra=true"];
        using var interrupt = new CancellationTokenSource();
        var alone = await Run(2, large);
        Act = (_, step, _) => (step == 150 ? interrupt : null)?.Cancel();
        var stopped = await Run(Request(2, [.. large, "iterations=2"]), interrupt.Token);

        var resumed = await Resume(stopped, workers: 2);

        Assert.StartsWith(alone.Text("extra"), resumed.Text("extra"), StringComparison.Ordinal);
    }

    /// <summary>The worker is held back from there on, so that the run cannot end first.</summary>
    private async Task<Outcome> SuspendAt(int iteration)
    {
        using var interrupt = new CancellationTokenSource();
        Act = (number, _, person) =>
        {
            if (number >= iteration && person == 0)
            {
                interrupt.Cancel();
                Thread.Sleep(100);
            }
        };
        var outcome = await Run(Request(1, Ensemble), interrupt.Token);
        Act = null;
        Assert.Equal(RunStatus.Suspended, outcome.Summary.Status);
        return outcome;
    }
}
