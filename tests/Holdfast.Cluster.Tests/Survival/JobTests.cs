using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Holdfast.Results;

namespace Holdfast.Cluster.Tests.Survival;

public sealed class JobTests(TestCluster cluster) : ClusterRunTest(cluster)
{
    private const string Small = "--set parameters.steps=4 --set parameters.state-kb=1";
    private const string Ensemble = $"--iterations 60 {Small}";
    private const string Quick = $"{Ensemble} --set parameters.work-ms=0";

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task An_ensemble_outlives_a_killed_worker_and_a_killed_coordinator()
    {
        var run = await StartRun(Ensemble);

        Cluster.ProcessOf(run.Workers[0]).Send(Signal.Kill);
        (await Cluster.LeaderOf("coordinator")).Send(Signal.Kill);

        Assert.Equal(60, (await AssertSameAnswer(run.Run, Quick)).FinishedIterations);
    }

    [Fact]
    public async Task A_small_run_ends_while_a_long_one_holds_every_worker()
    {
        var endless = await StartRun("--iterations 1000 --set parameters.steps=100000");

        var small = Parse(await Remote($"run {Scenario} {Quick} --detach --json"));
        await AssertSameAnswer(small.Run, Quick);
        var leases = JsonNode.Parse(await Remote($"status {endless.Run} --json"))!["leases"]!.AsArray();
        await Remote($"cancel {endless.Run}");

        Assert.Equal(Cluster.Workers, leases.Count);
    }

    [Fact]
    public async Task A_job_that_kills_each_worker_is_named_and_stops_only_its_own_run()
    {
        var folder = Directory.CreateDirectory(Path.Combine(Cluster.Folder, "poison")).FullName;
        await File.WriteAllTextAsync(
            $"{folder}/scenario.yaml",
            "model: {command: [sh, model.sh]}\niterations: 6",
            Stop);

        // Its parent is the worker that started it, for as long as its input is open.
        await File.WriteAllTextAsync($"{folder}/model.sh", """
            while read -r kind iteration rest; do
              case $kind in
                describe) answer='protocol 1\nentities 1\nsteps 2\n' ;;
                create) answer=; [ "$iteration" = 4 ] && kill -9 $PPID ;;
                load|step) answer= ;;
                save) answer='state 0 a\n' ;;
                end) printf "$answer"; echo end ;;
              esac
            done
            """, Stop);
        var other = await StartRun(Ensemble);

        var poisoned = Parse(await Remote("run poison/scenario.yaml --detach --json")).Run;
        var stopped = await Cluster.Until(poisoned, summary => !summary.IsActive);

        Assert.Equal(RunStatus.Suspended, stopped.Status);
        Assert.Contains("3 workers have died running iteration 4 of seed 1", stopped.Error);
        await AssertSameAnswer(other.Run, Quick);
    }

    [Fact]
    public async Task The_API_serves_an_ensemble_s_tables_whole_and_by_range_and_a_fetch_keeps_parts_that_it_has()
    {
        var run = Parse(await Remote($"run {Scenario} {Quick} --out api-whole --json")).Run;
        var expected = await File.ReadAllTextAsync(Path.Combine(Cluster.Folder, "api-whole/steps.csv"), Stop);

        using var table = await Cluster.Call(HttpMethod.Get, $"runs/{run}/files/steps.csv");
        using var listed = await Cluster.Call(HttpMethod.Get, $"runs/{run}/parts");
        var index = Results.Parts.PartIndex.Parse(await listed.Content.ReadAsByteArrayAsync(Stop))!;
        var cache = new FolderStore(Path.Combine(Cluster.Folder, "api-again/.holdfast-parts"), ResultNames.WorkFolder);
        await cache.Put(ResultNames.OfPart(index.Entries[0].Part!.Id), "cut short"u8.ToArray());
        await Remote($"fetch {run} --out api-again");

        Assert.Equal(expected, await table.Content.ReadAsStringAsync(Stop));
        Assert.Equal(expected, await File.ReadAllTextAsync(Path.Combine(Cluster.Folder, "api-again/steps.csv"), Stop));
        Assert.Empty(Directory.GetDirectories(Path.Combine(Cluster.Folder, "api-again")));
    }

    [Fact]
    public async Task A_sweep_through_the_API_is_one_run_and_gives_the_table_of_the_command()
    {
        using var refused = await SubmitSweep("""{"vary": ["parameters.cells=4,0"]}""");
        using var unreadable = await SubmitSweep("""{"very": []}""");
        using var accepted = await SubmitSweep("""{"vary": ["parameters.cells=4,8,12"], "baseline": "cells=8"}""");
        var run = SummaryJson.Read(await accepted.Content.ReadAsByteArrayAsync(Stop)).Run;
        await Cluster.Until(run, summary => !summary.IsActive);

        using var table = await Cluster.Call(HttpMethod.Get, $"runs/{run}/sweep/comparison.csv");
        using var record = await Cluster.Call(HttpMethod.Get, $"runs/{run}/sweep");
        using var arm = await Cluster.Call(HttpMethod.Get, $"runs/{run}.2");
        await Remote($"fetch {run} --out swept-there");
        var here = JsonNode.Parse(await Cluster.Holdfast(
            $"sweep {Scenario} --iterations 5 {Small} --set parameters.work-ms=0 --vary parameters.cells=4,8,12 "
            + "--baseline cells=8 --out swept-here --json"))!;

        Assert.Equal(HttpStatusCode.UnprocessableEntity, refused.StatusCode);
        Assert.Contains("in the arm 'cells=0'", (string?)(await Json(refused))["detail"]);
        Assert.Equal(HttpStatusCode.BadRequest, unreadable.StatusCode);
        Assert.Equal(Read("swept-here/comparison.csv"), await table.Content.ReadAsStringAsync(Stop));
        Assert.Equal((string?)here["verdict"]!["text"], (string?)(await Json(record))["verdict"]!["text"]);
        Assert.Equal((string?)here["arms"]![1]!["digest"], (string?)(await Json(arm))["digest"]);
        Assert.All(
            ["comparison.csv", "03-cells-12/steps.csv", "03-cells-12/summary.csv"],
            name => Assert.Equal(Read($"swept-here/{name}"), Read($"swept-there/{name}")));
    }

    private static async Task<JsonNode> Json(HttpResponseMessage response) =>
        (await response.Content.ReadFromJsonAsync<JsonNode>(Stop))!;

    private string Read(string path) => File.ReadAllText(Path.Combine(Cluster.Folder, path));

    private async Task<HttpResponseMessage> SubmitSweep(string design)
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent(Read(Scenario)), "scenario", "s.yaml" },
            { new StringContent(design), "sweep" },
        };
        string[] changes = ["iterations=5", "parameters.steps=4", "parameters.state-kb=1", "parameters.work-ms=0"];
        Array.ForEach(changes, change => form.Add(new StringContent(change), "set"));
        return await Cluster.Call(HttpMethod.Post, "runs?validate=true", form);
    }
}
