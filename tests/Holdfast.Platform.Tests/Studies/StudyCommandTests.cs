using System.Text.Json.Nodes;
using Holdfast.Platform.Tests.CommandLine;

namespace Holdfast.Platform.Tests.Studies;

public sealed class StudyCommandTests : CommandTest
{
    public StudyCommandTests()
    {
        Write("queue.yaml", "model: queue\nuntil: 100\niterations: 4\nparameters: {arrival-rate: 1.5}");
        Write("design.csv", "parameters.servers,parameters.arrival-rate\n2,1\n3,1\n3,2.5\n");
    }

    [Fact]
    public async Task A_design_states_its_jobs_and_any_point_can_be_run_again_in_full()
    {
        var study = await Run("sweep queue.yaml --design design.csv --out study --json");
        await Run("run study/scenario.yaml --point 3 --out point");

        Assert.Contains("12 jobs", study.Errors);
        Assert.Equal(12, (int)JsonNode.Parse(study.Output)!["jobs"]!);
        Assert.Empty(Directory.GetDirectories(PathOf("study")));
        Assert.Equal(
            Rows("study/iterations.csv").Where(row => row["Point"] == "3").Select(row => row["wait"]),
            Rows("point/iterations.csv").Select(row => row["wait"]));
    }

    [Fact]
    public async Task Results_are_summarised_again_by_group_and_on_a_condition()
    {
        await Run("sweep queue.yaml --design design.csv --out study");

        await Run("summarise study --by parameters.servers --where events>110 --out summary");
        var refused = await Holdfast("summarise", "study", "--where", "wiat > 1", "--out", "none");

        var kept = Rows("study/iterations.csv").FindAll(row => row["Point"] != "1" && int.Parse(row["events"]) > 110);
        var wait = Rows("summary/summary.csv")
            .Single(row => (row["parameters.servers"], row["Field Name"]) == ("3", "wait"));
        Assert.Equal($"{kept.Count}", wait["Count"]);
        Assert.Equal(kept.Average(row => double.Parse(row["wait"])), double.Parse(wait["Mean"]), tolerance: 1e-5);
        Assert.Equal(2, refused.Code);
        Assert.Contains("wiat", refused.Errors);
    }

    private List<Dictionary<string, string>> Rows(string path) => CsvRows.ByHeading(PathOf(path));

    private async Task<Ending> Run(string command)
    {
        var ending = await Holdfast(command.Split(' '));
        Assert.True(ending.Code == 0, ending.Errors);
        return ending;
    }
}
