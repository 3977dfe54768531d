using static System.Net.HttpStatusCode;

namespace Holdfast.Cluster.Tests.Gateway;

public sealed class RunLifeTests(TestServers servers)
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_run_is_suspended_resumed_cancelled_and_deleted_and_repeating_a_change_is_harmless()
    {
        await using var gateway = await TestGateway.Start(servers);
        var run = await gateway.Submit();
        await gateway.Expect(Conflict, "DELETE", $"runs/{run}");
        await gateway.Expect(Conflict, "GET", $"runs/{run}/files");

        var statuses = new List<string>();
        foreach (var change in "suspend suspend resume resume cancel cancel".Split())
        {
            statuses.Add((string)(await gateway.Expect(Accepted, "POST", $"runs/{run}/{change}"))["status"]!);
        }

        Assert.Equal("suspended suspended queued queued cancelled cancelled".Split(), statuses);
        await gateway.Expect(Conflict, "POST", $"runs/{run}/resume");
        await gateway.Expect(NoContent, "DELETE", $"runs/{run}");
        Assert.True(await gateway.HoldsNoRun());
    }

    [Fact]
    public async Task Result_files_come_whole_or_from_an_offset_and_the_clusters_own_items_do_not()
    {
        await using var gateway = await TestGateway.Start(servers);
        var (run, table) = (await gateway.SubmitAnd("cancel"), new byte[2_500_000]);
        new Random(1).NextBytes(table);
        await gateway.Neighbour.Runs.Open(run).Put("daily.csv", table);

        var listed = Assert.Single((await gateway.Expect(OK, "GET", $"runs/{run}/files")).AsArray())!;

        Assert.Equal(("daily.csv", table.Length), ((string)listed["name"]!, (int)listed["bytes"]!));
        await gateway.Expect(NotFound, "GET", $"runs/{run}/files/.upload%2Fscenario.yaml");
        Assert.Equal(table, await gateway.Http.GetByteArrayAsync($"runs/{run}/files/daily.csv", Stop));
        gateway.Http.DefaultRequestHeaders.Range = new(1_234_567, null);
        Assert.Equal(table[1_234_567..], await gateway.Http.GetByteArrayAsync($"runs/{run}/files/daily.csv", Stop));
        gateway.Http.DefaultRequestHeaders.Range = new(table.Length, null);
        await gateway.Expect(RequestedRangeNotSatisfiable, "GET", $"runs/{run}/files/daily.csv");
    }

    [Fact]
    public async Task A_run_that_is_over_expires_and_one_that_is_queued_or_suspended_does_not()
    {
        await using var gateway =
            await TestGateway.Start(servers, TestGateway.Usual with { KeepRuns = TimeSpan.FromSeconds(1) });
        var (queued, suspended, over) =
            (await gateway.Submit(), await gateway.SubmitAnd("suspend"), await gateway.Submit());
        await gateway.Neighbour.Publish(new ChangeRequested(over, RunChange.Cancel));

        await Eventually.True(async () => await gateway.Neighbour.Runs.Summary(over) is null);

        var left = (await gateway.Expect(OK, "GET", "runs")).AsArray();
        Assert.Equal([queued, suspended], left.Select(summary => (Guid)summary!["run"]!));
    }

    [Fact]
    public async Task An_abandoned_upload_expires()
    {
        await using var gateway =
            await TestGateway.Start(servers, TestGateway.Usual with { KeepUploads = TimeSpan.FromSeconds(1) });

        await gateway.Neighbour.NewRun();

        await Eventually.True(gateway.HoldsNoRun);
    }
}
