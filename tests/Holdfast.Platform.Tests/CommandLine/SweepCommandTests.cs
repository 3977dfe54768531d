using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Holdfast.Platform.Tests.CommandLine;

public sealed class SweepCommandTests : CommandTest
{
    private const string Queue = "model: queue\niterations: 6\nuntil: 200\nparameters: {servers: 2, arrival-rate: 1.5}";

    public SweepCommandTests() => Write("queue.yaml", Queue);

    [Fact]
    public async Task A_grid_has_an_ordinary_run_for_each_combination()
    {
        var ending = await Sweep(
            "--vary parameters={servers:\t2,arrival-rate:\t1.5},{servers:\t4,arrival-rate:\t1.5} "
            + "--vary until,warm-up=[200,],[300,50] --seed 7 --by wait --json");
        var alone = await Holdfast("run", "queue.yaml", "--seed", "7", "--json");

        Assert.True(ending.Code == 0, ending.Errors);
        var sweep = JsonNode.Parse(ending.Output)!;
        var arms = sweep["arms"]!.AsArray();
        Assert.Equal(4, arms.Count);
        Assert.Equal("parameters={servers: 2,arrival-rate: 1.5}, until=200, warm-up=none", (string?)sweep["baseline"]);
        Assert.Equal((string?)JsonNode.Parse(alone.Output)!["digest"], (string?)arms[0]!["digest"]);
        Assert.Contains("servers: 4", (string?)sweep["verdict"]!["best"]);
        var last = JsonNode.Parse(File.ReadAllText(PathOf("o", (string)arms[3]!["folder"]!, "summary.json")))!;
        Assert.Equal((string?)arms[3]!["name"], (string?)last["name"]);
    }

    [Fact]
    public async Task Listed_arms_keep_their_names_as_text_and_are_replaced_only_by_force()
    {
        Write("arms.yaml", """
            - name: "=1+1 ../</script>"
            - {name: No vaccine, set: {parameters.vaccination.rings: , parameters.days: 40}}
            """);
        string[] command = ["sweep", Repository.Example, "--iterations", "3", "--out", "o"];

        var ending = await Holdfast([.. command, "--arms", "arms.yaml", "--baseline", "No vaccine"]);

        Assert.True(ending.Code == 0, ending.Errors);
        Assert.Contains("Total cost", ending.Output);
        Assert.Equal(["01-1-1-script", "02-no-vaccine"], Folders());
        Assert.DoesNotContain("vaccinate: Cattle", File.ReadAllText(PathOf("o", "02-no-vaccine", "scenario.yaml")));
        Assert.DoesNotContain("../</script>", File.ReadAllText(PathOf("o", "report.html")));
        var rows = File.ReadAllLines(PathOf("o", "comparison.csv"));
        Assert.StartsWith("'=1+1 ../</script>,farmsInfected,", rows[1]);
        Assert.Equal("", CsvRows.ByHeading(PathOf("o", "comparison.csv"))[1]["Difference"]);

        command = [.. command, "--vary", "parameters.days=2,3"];
        Assert.Equal(2, (await Holdfast(command)).Code);
        Assert.Equal(0, (await Holdfast([.. command, "--force"])).Code);
        Assert.Equal(["01-days-2", "02-days-3"], Folders());
    }

    [Theory]
    [InlineData("--vary parameters.servers=2,0", "in the arm 'servers=0'")]
    [InlineData("--vary seed=1,2", "'seed=1' changes seed")]
    [InlineData("--vary until=9", "from 2 to 100 arms")]
    [InlineData("--vary a=1,2,3,4,5 --vary b=1,2,3,4,5 --vary c=1,2,3,4,5", "has 125")]
    [InlineData("--vary until=9,9", "Two arms are called 'until=9'")]
    [InlineData("--vary until=[8,9", "brackets")]
    [InlineData("--vary until=800,1,050", "'050' looks like part of 1,050. Commas separate the values, so write 1050")]
    [InlineData("--vary until=8,9 --by wiat", "--by cannot be 'wiat'")]
    [InlineData("--vary until=8,9 --baseline 8", "Give one of 'until=8', 'until=9'")]
    [InlineData("--arms queue.yaml", "no list of arms")]
    public async Task Bad_input_is_refused_before_anything_is_written(string options, string message)
    {
        var ending = await Sweep(options);

        Assert.Equal(2, ending.Code);
        Assert.Contains(message, ending.Errors);
        Assert.False(Directory.Exists(PathOf("o")));
    }

    [Fact]
    public async Task A_sweep_that_is_interrupted_and_then_killed_ends_with_the_same_files()
    {
        // The last two arms are slow only by sleeping, which does not change their results.
        Write("slow.yaml", "model: hotspot\niterations: 2\nparameters: {steps: 20, state-kb: 1, cost: sleep}");
        string[] command = ["sweep", "slow.yaml", "--vary", "parameters.cells,parameters.work-ms=[4,0],[5,50],[6,50]"];
        using var whole = Start([.. command, "--out", "whole"]);

        using var first = Start([.. command, "--out", "o"]);
        await UntilBegun(first, "02-cells-5-work-ms-50");
        Terminate(first);
        var interrupted = await EndOf(first);
        Assert.Equal(0, (await EndOf(whole)).Code);
        Write("slow.yaml", "model: gone");

        using var second = Start("resume", "o");
        await UntilBegun(second, "03-cells-6-work-ms-50");
        second.Kill();
        var killed = await EndOf(second);
        var ending = await Holdfast("resume", "o");

        Assert.Equal(130, interrupted.Code);
        Assert.Contains("holdfast resume o", interrupted.Errors);
        Assert.Contains("Running 3 arms", killed.Errors);
        Assert.True(ending.Code == 0, ending.Errors);
        Assert.All(
            ["comparison.csv", "report.html", "sweep.json"],
            name => Assert.Equal(
                File.ReadAllText(PathOf("whole", name)).Replace("--out whole", "--out o"),
                File.ReadAllText(PathOf("o", name))));
    }

    [Fact]
    public async Task A_finished_sweep_is_exported_and_run_again_from_its_folder_alone()
    {
        await Sweep("--vary parameters.servers=2,3,4 --baseline servers=3 --by wait-p95 --greatest --seed 5");
        File.Delete(PathOf("queue.yaml"));
        Directory.Move(PathOf("o"), PathOf("moved"));

        var export = await Holdfast("export", "moved", "--to", "parquet");
        var again = await Holdfast("sweep", "moved", "--out", "again");
        var overItself = await Holdfast("sweep", "moved", "--out", "moved", "--force");

        Assert.Equal((0, 0, 2), (export.Code, again.Code, overItself.Code));
        Assert.True(File.Exists(PathOf("moved", "comparison.parquet")));
        Assert.True(File.Exists(PathOf("moved", "03-servers-4", "iterations.parquet")));
        Assert.All(
            ["comparison.csv", "report.html"],
            name => Assert.Equal(File.ReadAllText(PathOf("moved", name)), File.ReadAllText(PathOf("again", name))));
        var record = JsonNode.Parse(File.ReadAllText(PathOf("again", "sweep.json")))!;
        Assert.Equal("holdfast sweep moved --out again", (string?)record["command"]);
    }

    [Fact]
    public async Task Arms_with_identical_results_are_named()
    {
        Write("arms.yaml", "[{name: A}, {name: B, set: {parameters.servers: 3}}, {name: C, set: {until: 200}}]");

        var ending = await Sweep("--arms arms.yaml");

        Assert.Contains("'A' and 'C' gave identical results", ending.Output);
    }

    private Task<Ending> Sweep(string options) =>
        Holdfast(["sweep", "queue.yaml", "--out", "o", .. options.Split(' ')]);

    private IEnumerable<string?> Folders() => Directory.GetDirectories(PathOf("o")).Select(Path.GetFileName).Order();

    private async Task UntilBegun(Process sweep, string arm)
    {
        while (!File.Exists(PathOf("o", arm, "iterations.csv")) && !sweep.HasExited)
        {
            await Task.Delay(10, Stop);
        }
    }
}
