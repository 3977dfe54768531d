using System.Text.Json.Nodes;
using Holdfast.Embedded;
using Holdfast.Platform.Tests.CommandLine;
using Holdfast.Platform.Tests.Formats;

namespace Holdfast.Platform.Tests.Jobs;

public sealed class SweepTests : CommandTest
{
    private const string Queue = "model: queue\niterations: 6\nuntil: 200\nparameters: {servers: 2, arrival-rate: 1.5}";

    private Simulation Queueing => Simulation.Of(Write("queue.yaml", Queue));

    [Fact]
    public async Task A_program_s_sweep_gives_each_arm_the_results_of_a_run_of_its_own()
    {
        var design = new SweepDesign { Vary = ["parameters.servers=2,3,8"], Baseline = "servers=3", By = "wait" };

        var sweep = await (Queueing with { Workers = 3 }).Sweep(design, Stop);

        var alone = await Queueing.With("parameters.servers", 3).Run(Stop);
        var arm = sweep.Arms["servers=3"];
        Assert.Equal((alone.Digest, alone.Summary.Events), (arm.Digest, arm.Summary.Events));
        Assert.Equal(alone.Metrics, arm.Metrics);
        Assert.Equal(alone.Rows("summary"), arm.Rows("summary"));
        Assert.Equal("servers=8", sweep.Verdict.Best);
        Assert.Contains(
            sweep.Comparison,
            row => (row["Arm"], row["Outcome"], row["Pairs"]) == ("servers=2", "wait", "6"));
        Assert.Equal(sweep.Digest, (await (Queueing with { Workers = 1 }).Sweep(design, Stop)).Digest);
    }

    [Theory]
    [InlineData("parameters.servers=2,0", "in the arm 'servers=0'")]
    [InlineData("checkpoints.policy=none,adaptive", "cannot share one run")]
    public async Task A_program_is_told_why_its_design_is_refused(string vary, string cause)
    {
        var refusal = await Assert.ThrowsAsync<BadInputException>(() => Queueing.Sweep(new() { Vary = [vary] }, Stop));

        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public async Task Arms_that_differ_in_how_they_are_run_each_have_a_run_of_their_own()
    {
        Write("queue.yaml", Queue);

        var ending = await Holdfast("sweep", "queue.yaml", "--vary", "checkpoints.policy=none,adaptive", "--out", "o");

        Assert.Equal(0, ending.Code);
        Assert.Contains("Arm 2 of 2", ending.Errors);
        Assert.Contains("gave identical results", ending.Output);
    }

    [Fact]
    public async Task A_sweep_that_fails_leaves_its_earlier_arms_whole()
    {
        var failing = Simulation.Of(keys => new Fragile(keys["breaks"].Flag())).With("iterations", 4) with
        {
            Folder = PathOf("o"),
            Workers = 1,
        };
        var design = new SweepDesign { Vary = ["parameters.breaks=false,true"] };

        var failure = await Assert.ThrowsAsync<SimulationException>(() => failing.Sweep(design, Stop));

        Assert.Contains("iteration 3 of seed 1 in 02-breaks-true", failure.Message);
        Assert.Equal(("completed", 4), StandingOf("01-breaks-false"));
        Assert.Equal(("failed", 2), StandingOf("02-breaks-true"));
    }

    [Fact]
    public async Task A_sweep_that_the_first_release_suspended_goes_on_with_its_finished_arm_kept()
    {
        var pinned = Pinned.PathOf("v1", "sweep");
        foreach (var file in Directory.GetFiles(pinned, "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(PathOf("o", Path.GetRelativePath(pinned, file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName);
        }

        var ending = await Holdfast("resume", "o", "--json");
        var again = await Holdfast("sweep", "o", "--set", "parameters.work-ms=0", "--out", "again", "--json");

        Assert.True(ending.Code == 0, ending.Errors);
        Assert.DoesNotContain("Arm 1", ending.Errors);
        Assert.DoesNotContain("afresh", ending.Errors);
        Assert.True((int)SummaryOf("02-cells-5")["resumed"]! > 0);
        Assert.Equal(DigestsIn(again.Output), DigestsIn(ending.Output));
    }

    private static IEnumerable<string?> DigestsIn(string record) =>
        JsonNode.Parse(record)!["arms"]!.AsArray().Select(arm => (string?)arm!["digest"]);

    private JsonNode SummaryOf(string arm) => JsonNode.Parse(File.ReadAllText(PathOf("o", arm, "summary.json")))!;

    private (string?, int) StandingOf(string arm) =>
        ((string?)SummaryOf(arm)["status"], (int)SummaryOf(arm)["finished"]!);

    private sealed class Fragile : SteppedModel
    {
        private readonly bool breaks;

        public Fragile(bool breaks)
        {
            this.breaks = breaks;
            DeclareOutcome(new Column("done", ColumnType.Integer));
        }

        public override int EntityCount => 1;

        public override int StepLimit => 1;

        public override World CreateWorld(Iteration iteration) =>
            breaks && iteration.Number == 3 ? throw new InvalidOperationException("It broke.") : new Calm();
    }

    private sealed class Calm : World
    {
        public override Tile CreateTile(EntitySet entities) => new IdleTile(entities);

        public override void Fold(WorldStep step)
        {
        }

        public override void Report(RowWriter outcome) => outcome.Integer(1);

        public override void SaveOrLoad(StateArchive state)
        {
        }
    }
}
