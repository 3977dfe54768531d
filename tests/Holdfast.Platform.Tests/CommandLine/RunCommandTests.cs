using System.Text.Json.Nodes;
using Holdfast.PopulationMaker;

namespace Holdfast.Platform.Tests.CommandLine;

public sealed class RunCommandTests : CommandTest
{
    [Fact]
    public async Task The_example_runs_with_no_warning_into_a_new_folder_and_ends_with_a_table()
    {
        Directory.CreateDirectory(PathOf("results", "outbreak"));

        var ending = await RunExample("--iterations 4");

        Assert.Equal((0, ""), (ending.Code, ending.Errors));
        Assert.Contains("95% interval", ending.Output);
        Assert.Matches(@"Farms infected +[\d.,]+ +-?[\d.,]+ to [\d.,]+ ", ending.Output);
        Assert.Equal(5, File.ReadLines(PathOf("results", "outbreak-2", "iterations.csv")).Count());
    }

    [Fact]
    public async Task A_doubtful_key_is_warned_of_once_and_kept_in_the_summary()
    {
        var ending = await RunExample("--iterations 1 --workers 2 --set checkpoints.every=5 --json");

        var warning = (string)Assert.Single(JsonNode.Parse(ending.Output)!["warnings"]!.AsArray())!;
        Assert.Contains("only by the fixed policy", warning);
        Assert.Equal($"warning: {warning}", ending.Errors.Trim());
    }

    [Fact]
    public async Task With_json_the_output_is_the_summary_file_and_nothing_else()
    {
        var ending = await RunExample("--iterations 2 --seed 5 --workers 3 --out o --json");

        Assert.Equal(await File.ReadAllTextAsync(PathOf("o", "summary.json"), Stop), ending.Output);
        var summary = JsonNode.Parse(ending.Output)!;
        Assert.Equal(
            "1 livestock completed 5 2 3",
            string.Join(' ', "format model status seed iterations workers".Split().Select(key => summary[key])));
        Assert.InRange((double)summary["seconds"]!["simulate"]!, double.Epsilon, (double)summary["seconds"]!["total"]!);
        Assert.NotNull(summary["metrics"]!["infcU"]);
    }

    [Fact]
    public async Task An_outbreak_has_the_same_files_on_any_number_of_workers_and_after_conversion()
    {
        const string Options = "--iterations 1 --set outputs.states=true --json";
        const string Converted = "run converted/scenario.yaml --set verify.save-and-load=true";
        Assert.Equal(0, (await Holdfast("convert", Repository.Example, "--out", "converted")).Code);

        var one = await RunExample($"--workers 1 --out one {Options}");
        var five = await Holdfast($"{Converted} --workers 5 --out five {Options}".Split());

        Assert.Equal((string)JsonNode.Parse(one.Output)!["digest"]!, (string)JsonNode.Parse(five.Output)!["digest"]!);
        Assert.All(
            ["daily.csv", "states.csv"],
            name => Assert.Equal(File.ReadAllText(PathOf("one", name)), File.ReadAllText(PathOf("five", name))));
        Assert.Equal(["Run,Day,Index,ID,Status", "1,1,1,F1,L"], File.ReadLines(PathOf("one", "states.csv")).Take(2));
    }

    [Fact]
    public async Task A_signal_to_stop_ends_the_run_as_interrupted()
    {
        using var run = Start("run", Repository.Example, "--iterations", "1000000", "--out", "o");
        while (!File.Exists(PathOf("o", "daily.csv")) && !run.HasExited)
        {
            await Task.Delay(20, Stop);
        }

        // Not SIGINT, which a shell tells its background jobs to ignore. The command treats the two alike.
        Terminate(run);
        var ending = await EndOf(run);

        Assert.Equal(130, ending.Code);
        Assert.StartsWith("Interrupted", ending.Errors);
    }

    [Fact]
    public void The_example_population_is_what_the_maker_writes()
    {
        using var made = new StringWriter();

        new Island(3000).WriteCsv(made);

        Assert.Equal(
            made.ToString(),
            File.ReadAllText(Path.Combine(Repository.Root, "examples/outbreak/population.csv")));
    }

    private Task<Ending> RunExample(string options) => Holdfast(["run", Repository.Example, .. options.Split()]);
}
