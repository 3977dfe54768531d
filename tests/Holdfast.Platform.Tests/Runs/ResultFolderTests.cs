using Holdfast.Embedded;

namespace Holdfast.Platform.Tests.Runs;

public sealed class ResultFolderTests : GossipTest
{
    [Fact]
    public async Task A_finished_run_leaves_its_results_and_nothing_else()
    {
        var outcome = await Run(2);

        var names = Directory.EnumerateFileSystemEntries(outcome.Folder).Select(Path.GetFileName).Order();
        Assert.Equal(
            [
                "iterations.csv", "log.csv", "methods.md", "report.html", "scenario.yaml", "summary.csv",
                "summary.json", "tables.json", "timeline.jsonl",
            ],
            names);
    }

    [Fact]
    public async Task The_saved_scenario_repeats_the_run()
    {
        var first = await Run(2, "seed=99", "iterations=3", "parameters.people=11");
        var again = Request(1);
        var saved = again.Scenario with { Path = Path.Combine(first.Folder, "scenario.yaml") };

        Assert.Equal(first.Summary.Digest, (await Run(again with { Scenario = saved }, Stop)).Summary.Digest);
    }

    [Fact]
    public async Task Results_are_not_replaced_without_leave()
    {
        var first = await Run(1);
        var before = first.Text("log");

        var refusal = await Assert.ThrowsAsync<BadInputException>(
            () => Run(Request(1, "seed=2") with { Folder = first.Folder }, Stop));

        Assert.Contains("--force", refusal.Message);
        Assert.Equal(before, first.Text("log"));
    }

    [Fact]
    public async Task Replacing_results_removes_stale_tables_and_spares_other_files()
    {
        var first = await Run(1, "outputs.extra=true", "iterations=3");
        var notes = Write(Path.Combine(first.Folder, "notes.csv"), "mine");

        var second = await Run(Request(1) with { Folder = first.Folder, MayOverwrite = true }, Stop);

        Assert.Single(second.Rows("iterations"));
        Assert.False(File.Exists(Path.Combine(first.Folder, "extra.csv")));
        Assert.True(File.Exists(notes));
    }

    [Fact]
    public async Task An_input_is_never_replaced_under_another_case_of_its_name()
    {
        var first = await Run(1);
        var request = Request(1);
        var scenario = Write(Path.Combine(first.Folder, "Scenario.YAML"), "model: gossip");
        request = request with { Scenario = request.Scenario with { Path = scenario }, MayOverwrite = true };

        var refusal =
            await Assert.ThrowsAsync<BadInputException>(() => Run(request with { Folder = first.Folder }, Stop));

        Assert.Contains("is an input", refusal.Message);
    }

    [Fact]
    public async Task An_input_is_never_replaced_even_through_a_link()
    {
        var scenario = Write("scenario.yaml", "model: gossip # mine");
        Directory.CreateSymbolicLink(PathOf("link"), Folder);
        var request = Request(1);
        request = request with
        {
            Scenario = request.Scenario with { Path = scenario },
            Folder = PathOf("link"),
            MayOverwrite = true,
        };

        var refusal = await Assert.ThrowsAsync<BadInputException>(() => Run(request, Stop));

        Assert.Contains("is an input", refusal.Message);
        Assert.EndsWith("# mine", await File.ReadAllTextAsync(scenario, Stop));
    }
}
