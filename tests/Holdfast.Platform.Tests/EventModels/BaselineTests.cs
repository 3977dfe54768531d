using Holdfast.Benchmarks.Events;

namespace Holdfast.Platform.Tests.EventModels;

/// <summary>The benchmarks' ratios mean something only if the heap does the kernel's work.</summary>
public sealed class BaselineTests : EventModelTest
{
    [Theory]
    [InlineData("exponential", 1)]
    [InlineData("constant", 1)]
    [InlineData("heavy-tailed", 1)]
    [InlineData("exponential", 1e5)]
    public Task The_heap_runs_as_many_events_as_phold(string hold, double mean) =>
        AssertSameWork(new PholdWorkload(Entities: 50, Until: 30 * mean, hold, mean));

    [Fact]
    public Task The_heap_runs_as_many_events_as_p2p() => AssertSameWork(new P2PWorkload(Peers: 300, Until: 200));

    private async Task AssertSameWork(Workload work) =>
        Assert.Equal(work.RunOnHeap().Events, (await Run(Scenario(work.Scenario("conservative")))).Summary.Events);
}
