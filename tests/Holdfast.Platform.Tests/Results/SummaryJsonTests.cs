using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Holdfast.Platform.Tests.Formats;
using Holdfast.Results;

namespace Holdfast.Platform.Tests.Results;

public sealed class SummaryJsonTests
{
    private static readonly RunSummary Queued = new(Guid.Empty, RunStatus.Queued, DateTimeOffset.UnixEpoch);

    public static TheoryData<string> Runs => Pinned.Under("runs");

    [Theory]
    [MemberData(nameof(Runs))]
    public void A_released_summary_is_written_again_line_for_line(string run)
    {
        var pinned = File.ReadAllBytes(Pinned.PathOf(run, ResultNames.Summary));

        var written = SummaryJson.Write(SummaryJson.Read(pinned));

        // The keys 'failed' and 'jobs' are newer, and the ends of an interval may differ in their last digits.
        static IEnumerable<string> Lines(byte[] json) => Encoding.UTF8.GetString(json).Split('\n')
            .Where(line => line.Split(':')[0].Trim(' ', '"') is not ("failed" or "jobs" or "low" or "high"));
        Assert.Equal(Lines(pinned), Lines(written));
    }

    [Theory]
    [InlineData("seed", null, "This is not the summary of a run.")]
    [InlineData("crew", "null", "This is not the summary of a run.")]
    [InlineData("seconds", "{}", "This is not the summary of a run.")]
    [InlineData("status", "\"asleep\"", "This is not the summary of a run.")]
    [InlineData("events", "-1", "This is not the summary of a run.")]
    [InlineData("metrics", "{\"wait\": 1}", "This is not the summary of a run.")]
    [InlineData("format", "2", "The summary is not in format 1, which this version reads.")]
    public void A_key_that_is_missing_or_wrong_is_refused(string key, string? value, string refusal)
    {
        var json = JsonNode.Parse(SummaryJson.Write(Queued))!.AsObject();
        json.Remove(key);
        if (value is not null)
        {
            json[key] = JsonNode.Parse(value);
        }

        var error = Assert.Throws<JsonException>(() => SummaryJson.Read(Encoding.UTF8.GetBytes($"{json}")));

        Assert.Equal(refusal, error.Message);
    }

    [Fact]
    public void Leases_are_shown_while_a_run_is_active_and_passed_over_when_it_is_read()
    {
        var running = Queued with { Leases = [new(JobKind.Summary, 0, 4, 2, ["a"], 0.5)], WaitingSeconds = 1.26 };

        var written = SummaryJson.Write(running);

        Assert.Equal(
            """[{"kind":"summaries","point":0,"first":4,"count":2,"done":0.5,"workers":["a"]}]""",
            JsonNode.Parse(written)!["leases"]!.ToJsonString());
        Assert.Equal(1.3, (double)JsonNode.Parse(written)!["waiting-seconds"]!);
        Assert.Null(SummaryJson.Read(written).Leases);
        Assert.Null(JsonNode.Parse(SummaryJson.Write(running with { Status = RunStatus.Suspended }))!["leases"]);
    }
}
