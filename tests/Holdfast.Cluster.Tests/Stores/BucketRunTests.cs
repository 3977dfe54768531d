using Holdfast.Cluster.Tests.Survival;

namespace Holdfast.Cluster.Tests.Stores;

[Collection(typeof(OnOneBucket))]
public sealed class BucketRunTests(TestServers servers, TestS3 s3) : OwnClusterTest(servers)
{
    private const string Ensemble = "model: hotspot\niterations: 60\nparameters: {steps: 5, state-kb: 1, cost: sleep}";

    [Fact]
    public async Task A_bucket_that_hangs_suspends_a_run_and_a_part_that_it_loses_is_made_again()
    {
        Write("ensemble.yaml", Ensemble);
        s3.Server.Variables.ToList().ForEach(each => Cluster.Variables.Add(each.Key, each.Value));
        Cluster.Variables["HOLDFAST_S3_TIMEOUT"] = "5s";
        Cluster.Variables["HOLDFAST_THREADS"] = "2";
        await Up();
        var run = await Submit("ensemble.yaml --set parameters.work-ms=100");
        await Cluster.Until(run, summary => summary.FinishedIterations > 0);

        s3.Server.Handle.Send(Signal.Stop);
        var suspended = await UntilStopped(run);
        s3.Server.Handle.Send(Signal.Continue);
        await DeleteParts(run);
        var resumed = Parse(await Remote($"resume {run} --out resumed --json"));

        Assert.Equal(RunStatus.Suspended, suspended.Status);
        Assert.Contains("did not serve a request within 5 s", suspended.Error);
        Assert.Equal(await DigestOfOneWorker("ensemble.yaml --set parameters.work-ms=0 --out here"), resumed.Digest);
        Assert.Equal(Read("here/steps.csv"), Read("resumed/steps.csv"));
        Assert.True(resumed.Counts.Repairs > 0);
        Assert.Equal(4, resumed.Workers.Count);
    }

    private string Read(string path) => File.ReadAllText(Path.Combine(Cluster.Folder, path));

    private async Task DeleteParts(Guid run)
    {
        using var client = s3.Server.Connect();
        var prefix = $"holdfast/{Cluster.Prefix}/{run}/{ResultNames.PartPrefix}";
        var listed = await client.ListObjectsV2Async(new() { BucketName = PrivateS3.Bucket, Prefix = prefix });
        foreach (var part in listed.S3Objects)
        {
            await client.DeleteObjectAsync(PrivateS3.Bucket, part.Key);
        }
    }
}
