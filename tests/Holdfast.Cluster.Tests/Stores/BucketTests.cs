using Amazon.S3;

namespace Holdfast.Cluster.Tests.Stores;

public sealed class TestS3 : IAsyncLifetime
{
    public PrivateS3 Server { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Server = await PrivateS3.Start();

    public ValueTask DisposeAsync() => Server.DisposeAsync();
}

[CollectionDefinition]
public sealed class OnOneBucket : ICollectionFixture<TestS3>;

[Collection(typeof(OnOneBucket))]
public sealed class BucketTests(TestServers servers, TestS3 s3) : ObjectStoreContract(servers)
{
    protected override StoreSettings Settings => Good;

    private BucketSettings Good => s3.Server.Settings;

    [Fact]
    public async Task A_bucket_that_is_missing_refuses_the_keys_or_does_not_answer_says_which()
    {
        var nowhere = new Uri($"http://127.0.0.1:{LoopbackPort.Free()}");

        Assert.Contains("does not exist", await Refusal(Good with { Bucket = "unheard-of" }));
        Assert.Contains("HOLDFAST_S3_SECRET_KEY", await Refusal(Good with { SecretKey = "wrong" }));
        Assert.Contains(
            "within 1 s",
            await Refusal(Good with { Endpoint = nowhere, Timeout = TimeSpan.FromSeconds(1) }));
    }

    [Theory]
    [InlineData("QuotaExceeded", 403)]
    [InlineData("XMinioStorageFull", 507)]
    public void Each_server_s_word_for_full_is_understood(string code, int status)
    {
        var error = new AmazonS3Exception("") { ErrorCode = code, StatusCode = (System.Net.HttpStatusCode)status };

        Assert.Equal(StoreTrouble.Full, BucketErrors.Translate(error, Good, "part")?.Trouble);
    }

    private static async Task<string> Refusal(BucketSettings settings)
    {
        using var bucket = new S3Bucket(settings);
        var error = await Assert.ThrowsAsync<StoreException>(() => bucket.Read("part", 0, 1));
        Assert.Equal(StoreTrouble.Refused, error.Trouble);
        return error.Message;
    }
}
