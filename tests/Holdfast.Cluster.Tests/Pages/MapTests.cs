using Microsoft.Playwright;

namespace Holdfast.Cluster.Tests.Pages;

public sealed class MapTests(TestCluster cluster) : PageTest(cluster)
{
    /// <summary>Nothing is recorded after the one infection, though the farms are ill for days.</summary>
    private const string Outbreak = """
        model: livestock
        iterations: 6
        parameters:
          population: farms.csv
          days: 90
          production-types:
            Cattle: {disease: {latent: 1, subclinical: 2, clinical: {poisson: {mean: 12}}, immune: 999}}
            Sheep: {}
          direct-contact: [{from: Cattle, to: Cattle, rate: 50, distance: 1, infection-probability: 1}]
        """;

    /// <summary>The sheep are never infected. They are in the middle of the map, a few pixels from each herd.</summary>
    private const string Farms = """
        id,production-type,size,latitude,longitude,status
        source,Cattle,10,51.5045,-3.25,L
        bystander,Sheep,10,51.5,-3.25,S
        neighbour,Cattle,10,51.4955,-3.25,S
        """;

    /// <summary>Whether the map has a ring around its middle, by the pixel at the ring's right.</summary>
    private const string IsRinged = """
        map => {
          const pixel = map.getContext("2d").getImageData(map.width / 2 + RING_RADIUS, map.height / 2, 1, 1);
          return new Uint32Array(pixel.data.buffer)[0] === pixelOf("accent");
        }
        """;

    [Theory]
    [MemberData(nameof(Browsers))]
    public async Task A_report_gives_the_farm_that_is_clicked_values_on_hover_and_a_whole_replay(Browser browser)
    {
        Write("farms.csv", Farms);
        Write("outbreak.yaml", Outbreak);
        await Cluster.Holdfast($"run {Own}/outbreak.yaml --out {Own}/results");
        await using var tab = await BrowserTab.Open(browser);
        await tab.Load(PathOf("results/report.html"));

        await PickFarms(tab);
        await HoverOverEveryChart(tab);
        await Replay(tab);
        await tab.Inspect("maps");
        Assert.Empty(tab.Complaints);
    }

    private static async Task PickFarms(BrowserTab tab)
    {
        var map = tab.Page.GetByRole(AriaRole.Img, new() { Name = "Map of the risk" });
        await map.HoverAsync();
        Assert.False(await map.EvaluateAsync<bool>(IsRinged));
        await map.ClickAsync();
        await tab.See("Farm bystander: infected in 0%,");
        await Eventually.True(() => map.EvaluateAsync<bool>(IsRinged));

        var listed = await tab.Rows("Farms most at risk").Locator("td:nth-child(-n + 2)").AllInnerTextsAsync();
        Assert.Equal(["source started infected", "100%", "neighbour", "100%"], listed);
        await tab.Press("neighbour");
        await tab.See("Farm neighbour: infected in 100%,");
        await Eventually.True(async () => !await map.EvaluateAsync<bool>(IsRinged));
    }

    private static async Task HoverOverEveryChart(BrowserTab tab)
    {
        var tooltip = tab.Page.GetByRole(AriaRole.Tooltip);
        var shown = new List<string>();
        foreach (var chart in await tab.Page.GetByRole(AriaRole.Img).AllAsync())
        {
            await chart.HoverAsync();
            shown.Add(await tooltip.InnerTextAsync());
        }

        Assert.All(shown, text => Assert.DoesNotMatch("^$|undefined|NaN", text));
        string[] kinds = ["Median: ", "% of the iterations", "Farm bystander", "Round ", "a step: ", "Value: "];
        foreach (var kind in kinds)
        {
            Assert.Contains(shown, text => text.Contains(kind));
        }
    }

    private async Task Replay(BrowserTab tab)
    {
        // Every iteration has two infections, so the first is the one replayed.
        var lines = await File.ReadAllLinesAsync(PathOf("results/iterations.csv"), Stop);
        var lastDay = lines[1].Split(',')[Array.IndexOf(lines[0].Split(','), "Day")];

        await tab.See($"Day 1 of {lastDay}.");
        await tab.Press("Play");
        await tab.See($"Day {lastDay} of {lastDay}. Infected farms: 0,");
        await tab.See("Play");
    }
}
