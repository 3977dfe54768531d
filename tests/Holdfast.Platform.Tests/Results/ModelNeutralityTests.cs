using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Holdfast.Embedded;
using Holdfast.Hosting;
using Holdfast.Platform.Tests.Formats;
using Holdfast.Results.Comparisons;
using Holdfast.Results.Exports;
using Holdfast.Results.Summaries;

namespace Holdfast.Platform.Tests.Results;

/// <summary>Results draws what any model declares, and knows no model.</summary>
public sealed partial class ModelNeutralityTests : FolderTest
{
    [Fact]
    public void Only_the_reader_of_the_old_format_uses_a_models_words()
    {
        var sources = ((string[])["Holdfast.Results", "Holdfast.Contracts"])
            .Select(project => Path.Combine(Repository.Root, "shared", project))
            .SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            .Where(path => !path.Contains("uplot", StringComparison.Ordinal));

        // A duration may be given in days.
        var found = sources.Where(path => Path.GetFileName(path) != "TimeText.cs")
            .Where(path => ModelWords().IsMatch(File.ReadAllText(path)));

        Assert.Equal(["Version1Tables.cs"], found.Select(Path.GetFileName));
    }

    [Fact]
    public async Task A_model_that_is_not_livestock_gets_risks_and_a_map_in_its_own_words()
    {
        var (summary, store) = await Burn("west", trees: 2);

        var summaries = await RunSummaries.Write(store, new FolderStore(PathOf("again"), "work"), summary);
        using var geoJson = new MemoryStream();
        await GeoJsonExport.Write(store, geoJson);

        Assert.Equal(
            "Index,ID,Height,Lat,Lon,Burnt,Iterations\n1,oak,20,50,1,3,3\n2,ash,15,50,2,3,3\n3,elm,9,50,3,0,3\n",
            File.ReadAllText(PathOf("west", ResultNames.Risks)));
        var map = MapOf(summaries);
        Assert.Equal(("Hour", Forest.Hours), ((string)map["step"]!, (int)map["last-step"]!));
        Assert.Equal("tree", (string)map["legend"]!["place"]!);
        Assert.Equal("red", (string)map["legend"]!["states"]![1]!["colour"]!);
        Assert.Equal(15, (int)JsonNode.Parse(geoJson.ToArray())!["features"]![1]!["properties"]!["Height"]!);
    }

    [Fact]
    public async Task Arms_are_ranked_by_the_outcome_that_the_model_declares()
    {
        ComparedArm[] arms =
        [
            new("few", "few", [], (await Burn("few", trees: 1)).Store),
            new("many", "many", [], (await Burn("many", trees: 3)).Store),
        ];

        var comparison = await Comparison.Read(arms, baseline: 0, by: null);

        Assert.Equal("timber", comparison.By.Name);
    }

    [Fact]
    public async Task A_folder_of_the_first_version_keeps_its_map_and_its_ranking()
    {
        var folder = Pinned.PathOf("v1", "runs", "livestock");
        var old = new FolderStore(folder, ResultNames.WorkFolder);
        var request = new RunRequest(new(Path.Combine(folder, ResultNames.Scenario)), PathOf("new"));
        var summary = await EmbeddedRun.Run(request, Stop);
        var made = new FolderStore(PathOf("made"), "work");
        var present = new FolderStore(request.Folder, ResultNames.WorkFolder);

        var declared = await RunSummaries.Write(present, made, summary);
        var supplied = await RunSummaries.Write(old, made, summary);
        var comparison = await Comparison.Read([new("a", "a", [], old), new("b", "b", [], old)], 0, by: null);

        Assert.Equal(await old.Get(ResultNames.Risks), await made.Get(ResultNames.Risks));
        Assert.Equal(MapOf(declared).ToJsonString(), MapOf(supplied).ToJsonString());
        Assert.Equal("infcU", comparison.By.Name);
    }

    [Fact]
    public void A_legend_that_names_an_unknown_state_is_refused()
    {
        MapLegend legend = new() { Place = "a", Places = "b", Episode = "c", Events = [new("d", "e")], States = [] };

        Assert.Throws<ArgumentException>(() => new MapLayout("places.csv", []) { Legend = legend });
    }

    [GeneratedRegex(
        "livestock|farm|herd|animal|outbreak|disease|infect|vaccin|destroyed|infc[UA]|costsTotal|production.type"
        + @"|\bdays?\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex ModelWords();

    private static JsonNode MapOf(RunSummaries summaries) => JsonNode.Parse(summaries.Pictures.Span)!["map"]!;

    private async Task<(RunSummary Summary, FolderStore Store)> Burn(string name, int trees)
    {
        Write("wood.csv", "id,height,lat,lon\noak,20,50,1\nash,15,50,2\nelm,9,50,3\n");
        var parameters = $"{{trees: wood.csv, burning: {trees}}}";
        var scenario = Write($"{name}.yaml", $"model: fire\niterations: 3\nparameters: {parameters}");
        var request = new RunRequest(new(scenario) { ExtraModels = [new Fire()] }, PathOf(name)) { Workers = 1 };
        var summary = await EmbeddedRun.Run(request, Stop);
        Assert.Null(summary.Error);
        return (summary, new FolderStore(request.Folder, ResultNames.WorkFolder));
    }
}
