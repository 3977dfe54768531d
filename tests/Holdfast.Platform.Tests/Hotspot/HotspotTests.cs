using System.Globalization;
using Holdfast.Embedded;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Platform.Tests.Hotspot;

public sealed class HotspotTests : FolderTest
{
    private const string Scenario = "model: hotspot\nparameters: {cells: 50, steps: 12, work-ms: 0, state-kb: 50}";

    private int runs;

    private string LastFolder => PathOf($"run-{runs}");

    [Theory]
    [InlineData(3, "partition.tiles=7")]
    [InlineData(2, "parameters.work-ms=2")]
    [InlineData(4, "parameters.work-ms=3 parameters.cost=sleep parameters.skew=1")]
    [InlineData(5, "verify.save-and-load=true")]
    public async Task Neither_the_cut_nor_the_cost_changes_the_digest(int workers, string changes)
    {
        var (plain, changed) = (await Run(1), await Run(workers, changes.Split()));

        Assert.Equal((RunStatus.Completed, 12), (changed.Status, changed.Steps));
        Assert.Equal(plain.Digest, changed.Digest);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Fewer_cells_than_workers_give_the_digest_of_one_worker(int cells)
    {
        string[] changes = [$"parameters.cells={cells}", "parameters.state-kb=0", "parameters.skew=1"];

        var (one, four) = (await Run(1, changes), await Run(4, changes));

        Assert.NotNull(one.Digest);
        Assert.Equal(one.Digest, four.Digest);
    }

    [Fact]
    public async Task Another_seed_gives_another_checksum()
    {
        var (first, second) = (await Run(1), await Run(1, "seed=2"));

        Assert.NotEqual(Assert.Single(first.Metrics).Mean, Assert.Single(second.Metrics).Mean);
    }

    [Fact]
    public async Task Each_step_has_a_row_and_changes_two_per_cent_of_the_state()
    {
        await Run(2);

        var rows = File.ReadLines(Path.Combine(LastFolder, "steps.csv")).Skip(1).ToList();

        // Each of 50 cells has 1,024 bytes, of which 20.48 are rounded to 20 or 21.
        Assert.Equal(12, rows.Count);
        Assert.All(rows, row => Assert.InRange(int.Parse(row.Split(',')[2], CultureInfo.InvariantCulture), 1000, 1050));
    }

    [Theory]
    [InlineData("cells=0")]
    [InlineData("steps=0")]
    [InlineData("work-ms=-1")]
    [InlineData("state-kb=1e9")]
    [InlineData("cost=nap")]
    [InlineData("skew=1.5")]
    public async Task A_parameter_out_of_its_limits_is_refused_by_name(string change)
    {
        var refusal = await Assert.ThrowsAsync<BadInputException>(() => Run(1, $"parameters.{change}"));

        Assert.Contains($"parameters.{change.Split('=')[0]} cannot be", refusal.Message);
    }

    private Task<RunSummary> Run(int workers, params string[] changes)
    {
        var source = new ScenarioSource(Write("hotspot.yaml", Scenario))
        {
            Changes =
            [
                .. changes.Select(change => change.Split('=')).Select(parts => new ScenarioChange(parts[0], parts[1])),
            ],
        };
        runs++;
        return EmbeddedRun.Run(new RunRequest(source, LastFolder) { Workers = workers }, Stop);
    }
}
