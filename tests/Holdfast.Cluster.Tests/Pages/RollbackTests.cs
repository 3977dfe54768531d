using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Holdfast.Cluster.Tests.Pages;

public sealed partial class RollbackTests(TestCluster cluster) : PageTest(cluster)
{
    /// <summary>A recovery takes seconds, so both browsers watch the same one.</summary>
    [Fact]
    public async Task A_rollback_says_who_was_lost_from_which_step_to_which_and_what_it_cost()
    {
        await using var chromium = await BrowserTab.SignIn(Cluster.Url, Browser.Chromium);
        await using var firefox = await BrowserTab.SignIn(Cluster.Url, Browser.Firefox);
        BrowserTab[] tabs = [chromium, firefox];
        var sinceSubmission = Stopwatch.StartNew();
        var run = await Submit($"{Endless}\ncheckpoints.policy=fixed\ncheckpoints.every=50");
        try
        {
            await Task.WhenAll(tabs.Select(tab => tab.Page.GotoAsync($"{Cluster.Url}#/runs/{run}")));
            var before = await Cluster.Until(run, summary => summary is { Steps: >= 65, Counts.Checkpoints: > 0 });
            var victim = before.Workers[1];
            Cluster.ProcessOf(victim).Send(Signal.Kill);

            await Task.WhenAll(tabs.Select(async tab =>
            {
                var told = await ReadRollback(tab, victim);

                // The summary's steps may include those of a round that never closed.
                Assert.InRange(Figure(told, "from"), 50, (await Cluster.Until(run, _ => true)).Steps);
                Assert.InRange(Figure(told, "to"), 50, Figure(told, "from"));
                Assert.InRange(Figure(told, "seconds"), 0.1, sinceSubmission.Elapsed.TotalSeconds);

                await tab.GoTo("Workers");
                await tab.Rows("Lost workers").Filter(new() { HasText = victim }).WaitForAsync();
                await tab.Inspect("lost-workers");
                Assert.Empty(tab.Complaints);
            }));
        }
        finally
        {
            await Cancel(run);
        }
    }

    private static async Task<Match> ReadRollback(BrowserTab tab, string victim)
    {
        var row = tab.Rows("Events").Filter(new() { HasText = " cost " }).Last;
        await row.WaitForAsync();
        await tab.Inspect("rollback");
        var cells = await row.Locator("td").AllInnerTextsAsync();
        var told = Rollback().Match(cells[3]);
        Assert.True(told.Success, cells[3]);
        await tab.See($"Rolled back. Lost {victim}.");
        Assert.Equal(cells[1], told.Groups["from"].Value);
        return told;
    }

    private static double Figure(Match match, string name) =>
        double.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"from step (?<from>\S+) back to step (?<to>\S+)\. .* cost (?<seconds>\S+) s\.")]
    private static partial Regex Rollback();
}
