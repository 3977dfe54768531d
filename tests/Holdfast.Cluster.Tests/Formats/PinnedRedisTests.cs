using Holdfast.Cluster.Tests.Survival;
using StackExchange.Redis;

namespace Holdfast.Cluster.Tests.Formats;

/// <summary>Each pinned Redis holds a suspended byzantine run, which has outvoted a worker.</summary>
public sealed class PinnedRedisTests(TestCluster cluster, TestServers servers) : ClusterRunTest(cluster)
{
    private const string Small = "--set parameters.state-kb=2";

    [Fact]
    public async Task A_run_that_an_earlier_version_suspended_resumes_and_its_other_records_are_read()
    {
        await using var connection = await ConnectionMultiplexer.ConnectAsync($"{servers.Redis},allowAdmin=true");
        var redis = connection.GetDatabase();
        if (Variables.Text("HOLDFAST_PIN") is { } name)
        {
            await Pin(redis, name);
        }

        var paths = Directory.GetFiles(Repository.PathOf("tests/formats"), "redis.json", SearchOption.AllDirectories);

        Assert.NotEmpty(paths);
        foreach (var dumps in paths.Select(RedisDump.Read))
        {
            await Task.WhenAll(dumps.Select(dump => dump.Restore(redis, Cluster.Prefix)));
            var run = Guid.Parse(dumps.Single(dump => dump.Key == ":runs").Fields.Keys.Single());
            var suspended = Parse(await Remote($"status {run} --json"));
            var liar = suspended.Counts.Quarantined.Single();

            // The command would not list it, since the process that lied is gone.
            var quarantine = new Quarantine(redis, servers.NewCluster() with { Prefix = Cluster.Prefix });
            Assert.Equal(liar, Assert.Single(await quarantine.List(), entry => entry.Run == run).Worker);
            await Remote($"quarantine release {liar}");
            await Remote($"resume {run} --out resumed-{run}");
            var summary = await AssertSameAnswer(run, $"--set parameters.work-ms=0 {Small}");
            await Remote($"delete {run}");

            Assert.Equal(suspended.Steps, summary.ResumedFrom);
        }
    }

    [Fact]
    public async Task Ensembles_that_ran_in_rounds_go_on_as_jobs_whether_they_were_suspended_or_cut_off()
    {
        await using var connection = await ConnectionMultiplexer.ConnectAsync(servers.Redis);
        var dumps = RedisDump.Read(Repository.PathOf("tests/formats/v1/ensembles-in-redis.json"));
        await File.WriteAllTextAsync(
            Path.Combine(Cluster.Folder, "pinned.yaml"),
            "model: hotspot\niterations: 9\nparameters: {cells: 4, steps: 10, state-kb: 1, work-ms: 0}",
            TestContext.Current.CancellationToken);

        // The indexes come last, since a run is reviewed as soon as it is in them.
        foreach (var dump in dumps.OrderBy(dump => dump.Type == RedisType.SortedSet))
        {
            await dump.Restore(connection.GetDatabase(), Cluster.Prefix);
        }

        foreach (var run in dumps.Single(dump => dump.Key == ":runs").Fields.Keys.Select(Guid.Parse))
        {
            await Remote($"resume {run} --out resumed-{run}");
            var summary = await AssertSameAnswer(run, "--force", "pinned.yaml");
            await Remote($"delete {run}");
            Assert.True(summary.ResumedFrom >= 30);
        }
    }

    private async Task Pin(IDatabase redis, string version)
    {
        const string Lie = """--set faults=[{"kind":"corrupt","worker":2,"step":5}]""";
        var run = await StartRun($"--set replication.mode=byzantine --set parameters.work-ms=15 {Small} {Lie}");
        await Remote($"suspend {run.Run}");
        await RedisDump.Write(redis, Cluster.Prefix, Repository.PathOf($"tests/formats/{version}/redis.json"));
        await Remote($"delete {run.Run}");
    }
}
