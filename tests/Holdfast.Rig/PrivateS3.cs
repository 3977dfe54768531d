using System.Text.Json;
using Amazon.Runtime;
using Amazon.S3;

namespace Holdfast.Rig;

/// <summary>SeaweedFS as an S3 server on loopback, with one pair of keys.</summary>
public sealed class PrivateS3 : IAsyncDisposable
{
    public const string Bucket = "results";

    private const string AccessKey = "only-for-tests";
    private const string SecretKey = "a-secret-only-for-these-tests";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("holdfast-s3-");
    private readonly int port = LoopbackPort.Free();
    private ChildProgram? server;

    public BucketSettings Settings => new(Bucket, AccessKey, SecretKey) { Endpoint = new($"http://127.0.0.1:{port}") };

    /// <summary>What a cluster needs in order to use it.</summary>
    public Dictionary<string, string?> Variables => new()
    {
        [StoreSettings.Variable] = $"s3://{Bucket}/holdfast",
        ["HOLDFAST_S3_ENDPOINT"] = Settings.Endpoint!.AbsoluteUri,
        ["HOLDFAST_S3_ACCESS_KEY"] = AccessKey,
        ["HOLDFAST_S3_SECRET_KEY"] = SecretKey,
    };

    public ProcessHandle Handle => server!.Handle;

    public static async Task<PrivateS3> Start()
    {
        await ServerPrograms.InstallIfMissing(["weed"], "The tests of S3 need SeaweedFS's weed on the PATH.");
        var started = new PrivateS3();
        started.Launch();
        await Eventually.True(started.TryWrite, TimeSpan.FromMinutes(2));
        return started;
    }

    public AmazonS3Client Connect() => new(AccessKey, SecretKey, new AmazonS3Config
    {
        ServiceURL = Settings.Endpoint!.AbsoluteUri,
        AuthenticationRegion = Settings.Region,
        ForcePathStyle = true,
        MaxErrorRetry = 0,
    });

    public async ValueTask DisposeAsync()
    {
        await (server?.DisposeAsync() ?? default);
        folder.Delete(recursive: true);
    }

    private void Launch()
    {
        var keys = new[] { new { accessKey = AccessKey, secretKey = SecretKey } };
        var identity = new { name = "tests", credentials = keys, actions = (string[])["Admin"] };
        var settings = Path.Combine(folder.FullName, "s3.json");
        File.WriteAllText(settings, JsonSerializer.Serialize(new { identities = new[] { identity } }));

        string[] inner = ["master.port", "volume.port", "filer.port"];
        var ports = inner.Concat(inner.Append("s3.port").Select(name => $"{name}.grpc"));
        server = new(ServerPrograms.Require("weed"), [
            $"-logdir={folder.FullName}", "server", $"-dir={folder.FullName}", "-ip=127.0.0.1", "-ip.bind=127.0.0.1",
            "-master.telemetry=false", "-master.peers=none", "-master.volumeSizeLimitMB=256", "-volume.max=64",
            "-s3", $"-s3.port={port}", "-s3.port.iceberg=0", $"-s3.config={settings}",
            $"-s3.localSocket={folder.FullName}/s3.sock", $"-filer.localSocket={folder.FullName}/filer.sock",
            .. ports.Select(name => $"-{name}={LoopbackPort.Free()}"),
        ]);
    }

    private async Task<bool> TryWrite()
    {
        server!.ThrowIfEnded();
        using var client = Connect();
        try
        {
            if ((await client.ListBucketsAsync()).Buckets is not { Count: > 0 })
            {
                await client.PutBucketAsync(Bucket);
            }

            // The first write makes the bucket's volumes.
            await client.PutObjectAsync(new() { BucketName = Bucket, Key = "ready", ContentBody = "ready" });
            return true;
        }
        catch (Exception error) when (error is HttpRequestException or AmazonServiceException)
        {
            return false;
        }
    }
}
