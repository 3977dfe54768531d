using Holdfast.HeartbeatMonitor;

namespace Holdfast.Cluster.Tests;

public sealed class RecentLossesTests
{
    private static readonly DateTimeOffset Start = DateTimeOffset.UnixEpoch;

    private readonly RecentLosses losses = new();

    [Theory]
    [InlineData(false, 0, true)]
    [InlineData(true, 1, true)]
    [InlineData(true, 0, false)]
    public void A_worker_that_is_gone_was_lost_unless_it_had_handed_over(bool isLeaving, int copies, bool isLost)
    {
        losses.Handle(Samples.Beat("a") with { IsLeaving = isLeaving, Copies = copies }, Start);

        losses.NoteGone("a");

        Assert.Equal(isLost ? [new LostWorker("a", "host", Start)] : [], losses.Listed);
    }

    [Fact]
    public void A_worker_that_is_restarted_before_it_is_missed_was_lost_at_its_last_heartbeat()
    {
        losses.Handle(Samples.Beat("a") with { Key = "old" }, Start);
        losses.Handle(Samples.Beat("a") with { Key = "new" }, Start.AddSeconds(1));
        losses.Handle(Samples.Beat("a") with { Key = "new" }, Start.AddSeconds(2));

        Assert.Equal([new LostWorker("a", "host", Start)], losses.Listed);
    }

    [Fact]
    public void Only_the_latest_are_kept_and_each_worker_once()
    {
        foreach (var number in Enumerable.Range(1, 30).Append(25))
        {
            losses.Handle(Samples.Beat($"{number}"), Start);
            losses.NoteGone($"{number}");
        }

        Assert.Equal(RecentLosses.MostKept, losses.Listed.Count);
        Assert.Equal(["25", "30", "29", "28", "27", "26", "24"], losses.Listed.Take(7).Select(lost => lost.Worker));
    }
}
