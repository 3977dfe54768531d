using Microsoft.Playwright;

namespace Holdfast.Cluster.Tests.Pages;

public sealed class JobPageTests(TestCluster cluster) : PageTest(cluster)
{
    [Fact]
    public async Task A_sweep_is_started_from_the_form_and_its_page_leads_to_each_arm()
    {
        await using var tab = await BrowserTab.SignIn(Cluster.Url);
        await tab.GoTo("New run");
        await tab.Choose("scenario", Write("queue.yaml", "model: queue\nuntil: 200\nparameters: {arrival-rate: 1.5}"));
        await tab.Type("iterations", "8");
        await tab.Type("vary", "parameters.servers=2,9");
        await tab.Type("by", "wait");

        await tab.Press("Start");
        var run = await tab.ShownRun();

        await tab.See("'servers=9' is best");
        await tab.See("comparison.csv");
        await tab.Inspect("sweep-run");
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "servers=9" }).ClickAsync();
        await tab.See("iterations.csv");
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "All arms" }).ClickAsync();
        await tab.See("comparison.csv");
        Assert.Equal(run, await tab.ShownRun());
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task An_ensemble_s_page_lists_the_lease_of_each_worker()
    {
        var run = await Submit($"{Endless}\niterations=50");
        await using var tab = await BrowserTab.SignIn($"{Cluster.Url}/#/runs/{run}");

        await tab.Rows("Leases").Nth(Cluster.Workers - 1).WaitForAsync();
        var first = await tab.Rows("Leases").First.InnerTextAsync();
        await tab.Inspect("leases");
        await Cancel(run);

        Assert.Matches(@"worker-\d\s+iterations 1\s", first);
        Assert.Empty(tab.Complaints);
    }
}
