namespace Holdfast.Cluster.Tests.Pages;

public sealed class StudyPageTests(TestCluster cluster) : PageTest(cluster)
{
    [Fact]
    public async Task A_calibration_outlives_its_coordinator_and_its_pages_show_the_posterior()
    {
        Write("queue.yaml", "model: queue\nuntil: 20000\n");
        Write("ranges.yaml", "parameters.arrival-rate: {uniform: [0.5, 1.9]}\n");
        Write("observed.csv", "wait\n1\n");
        var calibrate = $"calibrate {Own}/queue.yaml --ranges {Own}/ranges.yaml --observed {Own}/observed.csv "
            + "--particles 20 --budget 480 --json";

        var run = Parse(await Remote($"{calibrate} --detach")).Run;
        await Cluster.Until(run, summary => summary.FinishedIterations > 0);
        (await Cluster.LeaderOf("coordinator")).Send(Signal.Kill);
        var there = await Cluster.Until(run, summary => !summary.IsActive);
        await Remote($"fetch {run} --out {Own}/there");
        var here = Parse(await Cluster.Holdfast($"{calibrate} --workers 1 --out {Own}/here"));

        Assert.Equal(here.Digest, there.Digest);
        Assert.Equal(File.ReadAllText(PathOf("here/posterior.csv")), File.ReadAllText(PathOf("there/posterior.csv")));
        await using var tab = await BrowserTab.SignIn($"{Cluster.Url}/#/runs/{run}");
        await tab.See("Posterior of parameters.arrival-rate");
        await tab.Inspect("calibration");
        await tab.Load(PathOf("there/report.html"));
        await tab.See("Posterior of parameters.arrival-rate");
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task A_forecast_on_the_cluster_is_that_of_one_worker_and_its_report_maps_the_unseen()
    {
        await Cluster.Holdfast($"new {Own} --example region");
        var forecast = $"run {Own}/scenario.yaml --iterations 6 --set parameters.days=40 --json "
            + $"--set parameters.history.file={Own}/cases.csv --set parameters.history.samples=40";

        var there = Parse(await Remote($"{forecast} --out {Own}/there"));
        var here = Parse(await Cluster.Holdfast($"{forecast} --workers 1 --out {Own}/here"));

        Assert.Equal(here.Digest, there.Digest);
        Assert.All(
            ["infections.csv", "risk.csv", "methods.md"],
            name => Assert.Equal(File.ReadAllText(PathOf($"here/{name}")), File.ReadAllText(PathOf($"there/{name}"))));
        await using var tab = await BrowserTab.SignIn($"{Cluster.Url}/#/runs/{there.Run}");
        await tab.See("Farms by County, as means over the iterations");
        await tab.Load(PathOf("there/report.html"));
        await tab.See("Farms most likely to be infected unseen");
        await tab.See("Infections by route");
        Assert.Empty(tab.Complaints);
    }
}
