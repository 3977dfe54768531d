using System.Text.Json.Nodes;
using StackExchange.Redis;

namespace Holdfast.Cluster.Tests.Survival;

public sealed class RunControlTests(TestCluster cluster, TestServers servers) : ClusterRunTest(cluster)
{
    [Fact]
    public async Task An_ensemble_of_outbreaks_shares_the_workers_with_another_run()
    {
        const string Options = "--iterations 12 --set outputs.states=true";
        var example = Path.Combine(AppContext.BaseDirectory, "outbreak");
        Directory.CreateSymbolicLink(Path.Combine(Cluster.Folder, "outbreak"), example);
        var other = await StartRun();

        var ensemble = Parse(await Remote($"run outbreak/scenario.yaml {Options} --out waited --json"));

        await AssertSameAnswer(ensemble.Run, Options, "outbreak/scenario.yaml");
        Assert.Equal(RunStatus.Completed, (await Cluster.Until(other.Run, _ => false)).Status);
    }

    [Fact]
    public async Task A_suspended_run_resumes_on_fewer_workers_from_where_it_stood()
    {
        // Slower than usual, so that it cannot end while the next command starts on a busy machine.
        var run = await StartRun("--set parameters.work-ms=200");

        var suspended = Parse(await Remote($"suspend {run.Run} --json"));
        await Remote($"resume {run.Run} --workers 2 --out resumed");

        var summary = await AssertSameAnswer(run.Run);
        Assert.Equal((RunStatus.Suspended, 2), (suspended.Status, summary.Workers.Count));
        Assert.InRange(summary.ResumedFrom, suspended.Steps, 200);
    }

    [Fact]
    public async Task A_full_Redis_suspends_the_run_with_the_cause_and_it_resumes_once_there_is_room()
    {
        var run = await StartRun();
        await using var redis = await ConnectionMultiplexer.ConnectAsync($"{servers.Redis},allowAdmin=true");

        await redis.GetServers()[0].ConfigSetAsync("maxmemory", "1");
        RunSummary suspended;
        try
        {
            suspended = await Cluster.Until(run.Run, summary => !summary.IsActive);
        }
        finally
        {
            await redis.GetServers()[0].ConfigSetAsync("maxmemory", "0");
        }

        Assert.Contains("Make room", suspended.Error);
        await Remote($"resume {run.Run} --out roomy");
        await AssertSameAnswer(run.Run);
    }

    [Fact]
    public async Task A_cancelled_run_that_is_deleted_leaves_no_key_or_queue()
    {
        var run = await StartRun("--set parameters.steps=100000");

        var cancelled = Parse(await Remote($"cancel {run.Run} --json"));
        await Remote($"delete {run.Run}");

        await using var redis = await ConnectionMultiplexer.ConnectAsync(servers.Redis);
        var names = redis.GetServers()[0].Keys().Select(key => key.ToString()).Concat(await servers.QueueNames());
        Assert.Equal(RunStatus.Cancelled, cancelled.Status);
        Assert.DoesNotContain(names, name => name.Replace("-", "").Contains(run.Run.ToString("N")));
    }

    [Fact]
    public async Task A_submitted_scenario_cannot_name_a_file_on_the_server()
    {
        var secret = Path.Combine(Cluster.Folder, "secret.csv");
        await File.WriteAllTextAsync(
            secret,
            "production-type,size,lat,lon\nCattle,1,45,45\n",
            TestContext.Current.CancellationToken);
        var yaml =
            $"model: livestock\nparameters: {{population: '{secret}', days: 3, production-types: {{Cattle: {{}}}}}}";
        using var form = new MultipartFormDataContent { { new StringContent(yaml), "scenario", "scenario.yaml" } };

        using var response = await Cluster.Call(HttpMethod.Post, "runs", form);
        var run = (Guid)JsonNode.Parse(
            await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken))!["run"]!;
        var summary = await Cluster.Until(run, _ => false);

        Assert.True(summary.IsBadInput);
        Assert.StartsWith("scenario.yaml, line 2: parameters.population cannot be", summary.Error);
    }
}
