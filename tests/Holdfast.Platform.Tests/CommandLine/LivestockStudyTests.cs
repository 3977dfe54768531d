using System.Globalization;
using System.Text.Json.Nodes;
using Holdfast.Embedded;

namespace Holdfast.Platform.Tests.CommandLine;

/// <summary>The worked study's scenario, which has a kernel, movements, attributes and a random index case.</summary>
public sealed class LivestockStudyTests : CommandTest
{
    private const string Changes = "[{from-day: 25, set: {vaccination: {capacity: 9, doses: 9000, destroy-after: 5}}}]";

    private static string Scenario => Rig.Repository.PathOf("examples/region/scenario.yaml");

    [Theory]
    [InlineData(false, 1)]
    [InlineData(false, 4)]
    [InlineData(true, 1)]
    [InlineData(true, 4)]
    public async Task Every_feature_gives_one_answer_on_any_workers_and_after_reloads(bool isForecast, int iterations)
    {
        var cases = Rig.Repository.PathOf("examples/region/cases.csv");
        var plain = Simulation.Of(Scenario).With("iterations", iterations).With("parameters.days", 40)
            .With("parameters.initial-infections.count", 3)
            .With("parameters.changes", Changes);
        var simulation = isForecast ? plain.With("parameters.history", new { file = cases, samples = 40 }) : plain;
        Simulation[] ways =
        [
            simulation with { Workers = 1, Folder = PathOf("one") },
            simulation with { Workers = 3, Folder = PathOf("three") },
            simulation.With("verify.save-and-load", true) with { Workers = 2, Folder = PathOf("reloaded") },
        ];

        var results = await ways.ToAsyncEnumerable().Select(async (way, stop) => await way.Run(stop)).ToListAsync(Stop);

        Assert.True(results[0].Metrics["vaccU"] > 0);
        Assert.Single(results.Select(result => result.Digest).Distinct());
        Assert.Single(ways.Select(way => File.ReadAllText(Path.Combine(way.Folder!, "infections.csv"))).Distinct());
    }

    [Fact]
    public async Task Attributes_reach_the_risks_the_report_the_exports_and_the_summaries()
    {
        var run = await (Simulation.Of(Scenario).With("iterations", 20) with { Folder = PathOf("run") }).Run(Stop);

        await Holdfast("export", "run", "--to", "geojson");
        await Holdfast("summarise", "run", "--by", "County", "--where", "farmsInfected > 3", "--out", "by-county");
        await Holdfast("summarise", "run", "--by", "Production type", "--where", "County = Corrin", "--out", "corrin");

        var large = run.Rows("iterations").Select(row => Number(row["farmsInfected"])).Where(size => size > 3);
        Assert.Equal(large.Average(), MeansOfInfected("by-county").Sum(), tolerance: 1e-4);
        var risks = CsvRows.ByHeading(PathOf("run", "risk.csv")).Where(row => row["County"] == "Corrin");
        Assert.Equal(risks.Sum(row => Number(row["Infected"])) / 20, MeansOfInfected("corrin").Sum(), tolerance: 1e-4);
        var layer = JsonNode.Parse(File.ReadAllText(PathOf("run", "risk.geojson")))!;
        Assert.Equal("Fenwick", (string?)layer["features"]![0]!["properties"]!["County"]);
        Assert.All(
            ["Farms by County", "Farms by Production type", "Infections by route", "Reproduction number"],
            title => Assert.Contains(title, File.ReadAllText(PathOf("run", "report.html"))));
        Assert.Contains($"`{run.Digest}`", File.ReadAllText(PathOf("run", "methods.md")));
    }

    [Fact]
    public async Task Futures_share_one_iteration_s_past_and_a_story_agrees_with_the_tree()
    {
        var run = await (Simulation.Of(Scenario).With("iterations", 2) with { Folder = PathOf("run") }).Run(Stop);
        var last = run.Rows("infections").Last(row => row["Run"] == "1");

        await Holdfast("fork run --futures 3 --step 30 --set parameters.vaccination.capacity=9 --out futures".Split());
        var story = await Holdfast("explain", "run", "--farm", last["ID"]);
        var unknown = await Holdfast("explain", "run", "--farm", "nowhere");

        var futures = CsvRows.Read(PathOf("futures", "histories.csv")).Skip(1).ToLookup(row => row[0]);
        var past = CsvRows.Read(PathOf("run", "histories.csv")).Where(row => row[0] == "1");
        Assert.All(futures, future => Assert.Equal(UpTo(30, past), UpTo(30, future)));
        Assert.Equal(3, futures.Select(future => string.Concat(UpTo(999, future))).Distinct().Count());
        Assert.Contains(futures["1"], row => row[4] == "vaccinated");
        Assert.Contains($"Day {last["Day"]}: {last["Source"]} (", story.Output);
        Assert.Equal((2, true), (unknown.Code, unknown.Errors.Contains("Nothing has the id 'nowhere'.")));
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static List<string> UpTo(int day, IEnumerable<string[]> rows) =>
        [.. rows.Where(row => Number(row[1]) <= day).Select(row => string.Join(',', row[1..]))];

    private IEnumerable<double> MeansOfInfected(string folder) => CsvRows.ByHeading(PathOf(folder, "summary.csv"))
        .Where(row => row["Field Name"] == "farmsInfected")
        .Select(row => Number(row["Mean"]));
}
