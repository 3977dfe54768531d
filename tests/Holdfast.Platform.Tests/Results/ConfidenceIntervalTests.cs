using System.Text.Json.Nodes;
using Holdfast.Results;

namespace Holdfast.Platform.Tests.Results;

public sealed class ConfidenceIntervalTests
{
    [Theory]
    [InlineData(1, 12.706)]
    [InlineData(9, 2.262)]
    [InlineData(99_999_999, 1.960)]
    public void The_bound_is_that_of_the_printed_tables(int degrees, double bound) =>
        Assert.Equal(bound, StudentT.Bound(degrees), tolerance: 0.0005);

    [Fact]
    public void A_summary_has_an_interval_for_each_metric_with_two_values_or_more()
    {
        var summary = new RunSummary(Guid.Empty, RunStatus.Completed, DateTimeOffset.UnixEpoch)
        {
            Metrics = [MetricOf("none"), MetricOf("one", 4), MetricOf("five", 1, 2, 3, 4, 5)],
        };

        var written = SummaryJson.Write(summary);

        var (name, interval) = Assert.Single(JsonNode.Parse(written)!["intervals"]!.AsObject());
        var halfWidth = 2.7764 * Math.Sqrt(2.5 / 5);
        Assert.Equal(("five", 0.95), (name, (double)interval!["level"]!));
        Assert.Equal(3 - halfWidth, (double)interval["low"]!, tolerance: 1e-4);
        Assert.Equal(3 + halfWidth, (double)interval["high"]!, tolerance: 1e-4);
        Assert.Equal(written, SummaryJson.Write(SummaryJson.Read(written)));
    }

    private static Metric MetricOf(string name, params double[] values) =>
        values.Aggregate(new Metric(name, name, Column: 0), (metric, value) => metric.With(value));
}
