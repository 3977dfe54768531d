using System.Net;
using Holdfast.Results;
using static System.Net.HttpStatusCode;
using static Holdfast.Cluster.Tests.Gateway.TestGateway;

namespace Holdfast.Cluster.Tests.Gateway;

public sealed class SubmissionTests(TestServers servers)
{
    [Fact]
    public async Task A_retry_with_the_same_id_finds_the_run_and_leaves_its_files_alone()
    {
        await using var gateway = await Start(servers);
        var (run, file) = (Guid.NewGuid(), new byte[2_500_000]);
        new Random(1).NextBytes(file);

        var first = await gateway.Expect(Created, "POST", $"runs?id={run}", Form(file: file));
        await gateway.Expect(OK, "POST", $"runs?id={run}", Form(file: [1]));

        Assert.Equal((run, "queued"), ((Guid)first["run"]!, (string)first["status"]!));
        Assert.Single((await gateway.Expect(OK, "GET", "runs")).AsArray());
        var stored = await UploadedFiles.Fetch(gateway.Neighbour.Runs.Open(run), new("scenario.yaml", null, []));
        Assert.Equal(file, stored!["farms.csv"]);
    }

    [Fact]
    public async Task A_bad_submission_is_refused_and_leaves_nothing()
    {
        await using var gateway = await Start(servers);

        foreach (
            var name in (string[])["../a.yaml", "/a.yaml", "b\\a.yaml", ".hidden", "..", new('a', 101), "FARMS.csv"])
        {
            await gateway.Expect(BadRequest, "POST", "runs", Form(name, file: [1]));
        }

        await gateway.Expect(BadRequest, "POST", "runs?workers=0", Form());
        await gateway.Expect(BadRequest, "POST", "runs?id=seven", Form());
        await gateway.Expect(
            BadRequest,
            "POST",
            "runs",
            new MultipartFormDataContent { { new StringContent("a=1"), "set" } });
        await gateway.Expect(UnsupportedMediaType, "POST", "runs", new StringContent("model: hotspot"));

        var cutShort =
            new StringContent("--edge\r\nContent-Disposition: form-data; name=scenario; filename=a\r\n\r\nmod");
        cutShort.Headers.ContentType = new("multipart/form-data") { Parameters = { new("boundary", "edge") } };
        await gateway.Expect(BadRequest, "POST", "runs", cutShort);
        Assert.True(await gateway.HoldsNoRun());
    }

    [Theory]
    [InlineData("Sample Scenario (1).db", true)]
    [InlineData("été #2, 50% [final].csv", true)]
    [InlineData("_draft.yaml", true)]
    [InlineData("C:farms.csv", false)]
    [InlineData("-rf", false)]
    [InlineData("farms.csv.", false)]
    [InlineData("two\nlines.csv", false)]
    [InlineData("farms\u202Evsc.exe", false)]
    public void A_name_is_taken_if_it_is_safe_and_reads_as_it_is(string name, bool isTaken) =>
        Assert.Equal(isTaken, SafeFileName.Is(name));

    [Fact]
    public async Task With_no_worker_to_read_it_a_submission_that_asks_for_validation_is_queued()
    {
        await using var gateway = await Start(servers);

        await gateway.Expect(BadRequest, "POST", "runs?validate=please", Form());
        var summary = await gateway.Expect(Created, "POST", "runs?validate=true", Form());

        Assert.Equal("queued", (string)summary["status"]!);
    }

    [Fact]
    public async Task An_oversized_upload_is_refused_before_any_of_it_is_sent()
    {
        await using var gateway = await Start(servers);
        using var body = new Unsendable();

        await gateway.Expect(RequestEntityTooLarge, "POST", "runs", body);

        Assert.True(await gateway.HoldsNoRun());
    }

    [Fact]
    public async Task An_oversized_upload_of_unknown_length_is_stopped_at_the_limit()
    {
        await using var gateway = await Start(servers);
        gateway.Http.DefaultRequestHeaders.TransferEncodingChunked = true;

        await gateway.Expect(RequestEntityTooLarge, "POST", "runs", Form(file: new byte[MostUploadBytes * 3]));

        Assert.True(await gateway.HoldsNoRun());
    }

    [Fact]
    public async Task With_no_coordinator_a_submission_is_given_up_and_leaves_nothing()
    {
        await using var gateway =
            await Start(servers, Usual with { CoordinatorTimeout = TimeSpan.FromSeconds(1) }, hasCoordinator: false);

        var problem = await gateway.Expect(ServiceUnavailable, "POST", "runs", Form());

        Assert.Contains("No coordinator", (string)problem["detail"]!);
        Assert.True(await gateway.HoldsNoRun());
    }

    [Fact]
    public async Task A_full_Redis_is_insufficient_storage()
    {
        await using var gateway = await Start(servers);
        using var full = new FullRedis(gateway.Neighbour.Redis);

        await gateway.Expect(InsufficientStorage, "POST", "runs", Form());
    }

    /// <summary>A body that claims to be too long, and fails the test if it is asked for.</summary>
    private sealed class Unsendable : HttpContent
    {
        protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) =>
            throw new InvalidOperationException("The gateway asked for the body.");

        protected override bool TryComputeLength(out long length)
        {
            length = MostUploadBytes + 1;
            return true;
        }
    }
}
