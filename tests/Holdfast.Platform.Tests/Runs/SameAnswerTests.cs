using System.Globalization;

namespace Holdfast.Platform.Tests.Runs;

public sealed class SameAnswerTests : GossipTest
{
    [Theory]
    [InlineData(2, "partition.strategy=auto")]
    [InlineData(5, "partition.strategy=block")]
    [InlineData(3, "partition.strategy=spatial")]
    [InlineData(5, "partition.tiles=2")]
    [InlineData(64, "partition.strategy=auto")]
    [InlineData(1, "verify.save-and-load=true")]
    [InlineData(3, "verify.save-and-load=true")]
    public async Task One_iteration_gives_the_one_worker_answer_however_it_is_cut(int workers, string change)
    {
        AssertSame(await Run(1, "outputs.extra=true"), await Run(workers, "outputs.extra=true", change));
    }

    [Theory]
    [InlineData(2, 37, 40)]
    [InlineData(5, 37, 40)]
    [InlineData(5, 3, 40)]
    [InlineData(3, 1500, 2)]
    [InlineData(3, 2, 10_000)]
    public async Task Many_iterations_give_the_one_worker_answer(int workers, int iterations, int people)
    {
        string[] changes =
            [$"iterations={iterations}", $"parameters.people={people}", "parameters.steps=12", "outputs.extra=true"];
        var outcome = await Run(workers, changes);

        AssertSame(await Run(1, changes), outcome);
        Assert.Equal(
            Enumerable.Range(1, iterations).Select(run => $"{run}"),
            outcome.Rows("iterations").Select(row => row[0]));
    }

    [Fact]
    public async Task Iterations_that_finish_out_of_turn_give_the_same_answer()
    {
        var quick = await Run(1, "iterations=7", "outputs.extra=true");
        Act = (iteration, step, person) => Thread.Sleep(iteration % 3 == 1 && step < 4 && person == 0 ? 110 : 0);
        var slow = await Run(3, "iterations=7", "outputs.extra=true");

        AssertSame(quick, slow);
    }

    [Fact]
    public async Task Rows_are_in_order_of_iteration_step_and_entity_with_the_world_last()
    {
        var rows = (await Run(3, "iterations=4")).Rows("log");

        var keys =
            rows.ConvertAll(row => (Number(row[0]), Number(row[1]), row[2] == "" ? int.MaxValue : Number(row[2])));
        Assert.Equal(keys.Order(), keys);
        Assert.Contains(keys, key => key.Item3 == int.MaxValue);
    }

    [Fact]
    public async Task Neighbouring_seeds_share_no_iteration()
    {
        var (first, second) = (await Run(2, "iterations=20", "seed=7"), await Run(2, "iterations=20", "seed=8"));

        Assert.NotEqual(first.Summary.Digest, second.Summary.Digest);
        Assert.Equal(40, first.ByIteration("log").Values.Union(second.ByIteration("log").Values).Count());
    }

    [Fact]
    public async Task An_iteration_can_be_run_again_alone()
    {
        var (all, alone) = (await Run(2, "iterations=9"), await Run(3, "first-iteration=6"));

        Assert.Equal(new("6", all.ByIteration("log")["6"]), Assert.Single(alone.ByIteration("log")));
    }

    [Fact]
    public async Task Asking_for_an_optional_table_leaves_the_digest_alone()
    {
        var (without, with) = (await Run(2), await Run(2, "outputs.extra=true"));

        Assert.Equal(without.Summary.Digest, with.Summary.Digest);
        Assert.False(File.Exists(Path.Combine(without.Folder, "extra.csv")));
        Assert.Equal(40 * with.Summary.Steps, with.Rows("extra").Count);
    }

    [Fact]
    public async Task The_digest_covers_final_state_that_no_row_shows()
    {
        var (first, second) = (await Run(2), await Run(2, "parameters.secret=1"));

        Assert.Equal(first.Text("log"), second.Text("log"));
        Assert.NotEqual(first.Summary.Digest, second.Summary.Digest);
    }

    [Fact]
    public async Task A_metric_sums_up_its_column()
    {
        var outcome = await Run(2, "iterations=25");

        var moods = outcome.Rows("iterations").ConvertAll(row => (double)Number(row[2]));
        var metric = Assert.Single(outcome.Summary.Metrics);
        Assert.Equal(("mood", moods.Min(), moods.Max()), (metric.Name, metric.Least, metric.Greatest));
        Assert.Equal(moods.Average(), metric.Mean, 1e-6);
        Assert.Equal(
            Math.Sqrt(moods.Sum(mood => Math.Pow(mood - moods.Average(), 2)) / 24),
            metric.StandardDeviation,
            1e-6);
    }

    private static int Number(string cell) => int.Parse(cell, CultureInfo.InvariantCulture);
}
