using Holdfast.Coordinator.Replicas;

namespace Holdfast.Platform.Tests.Replicas;

public sealed class CopyPlacementTests
{
    [Theory]
    [InlineData(3, 3)]
    [InlineData(4, 2)]
    [InlineData(7, 5)]
    [InlineData(16, 3)]
    public void On_one_host_every_worker_gets_as_many_copies_as_each_shard_has(int count, int wanted)
    {
        var (workers, copies) = (Names(count), Empty(count));

        new CopyPlacement(workers, new Dictionary<string, WorkerSite>(), copies).Fill(wanted);

        Assert.Equal(workers, copies.Select(group => group[0]));
        Assert.All(workers, worker => Assert.Equal(wanted, copies.Count(group => group.Contains(worker))));
    }

    [Fact]
    public void Copies_share_no_worker_host_or_zone_that_they_need_not_through_any_deaths_and_returns()
    {
        foreach (var random in Enumerable.Range(1, 60).Select(seed => new Random(seed)))
        {
            var (all, wanted) = (Names(random.Next(3, 14)), random.Next(2, 4));
            var sites = all.ToDictionary(worker => worker, _ => SiteOf(random.Next(6)));
            var copies = Empty(all.Count);
            for (var change = 0; change < 5; change++)
            {
                var alive = all.FindAll(worker => change == 0 || worker == all[0] || random.Next(4) > 0);
                copies.ForEach(group => group.RemoveAll(worker => !alive.Contains(worker)));
                var placement = new CopyPlacement(alive, sites, copies);
                placement.Fill(wanted);
                Assert.Contains(Enumerable.Range(0, 200), _ => placement.Improve() is null);

                Assert.All(copies, group =>
                {
                    Assert.Equal(Math.Min(wanted, alive.Count), group.Distinct().Count());
                    Assert.Equal(Math.Min(wanted, alive.Count), group.Count);
                    AssertSpread(group, alive, worker => sites[worker].Host);
                    AssertSpread(group, alive, worker => sites[worker].Zone);
                });
            }
        }
    }

    [Fact]
    public void A_worker_that_returns_is_given_its_share_one_copy_at_a_time()
    {
        var (workers, copies, sites) = (Names(4), Empty(4), new Dictionary<string, WorkerSite>());
        new CopyPlacement(workers[..3], sites, copies).Fill(2);
        var placement = new CopyPlacement(workers, sites, copies);

        Assert.Equal(["w3", "w3", null], Enumerable.Range(0, 3).Select(_ => placement.Improve()?.Worker));
    }

    private static void AssertSpread(List<string> group, List<string> alive, Func<string, string?> placeOf) =>
        Assert.Equal(Math.Min(group.Count, alive.DistinctBy(placeOf).Count()), group.DistinctBy(placeOf).Count());

    private static WorkerSite SiteOf(int host) => new($"host-{host}", $"zone-{host / 2}");

    private static List<string> Names(int count) => [.. Enumerable.Range(0, count).Select(worker => $"w{worker}")];

    private static List<List<string>> Empty(int shards) =>
        [.. Enumerable.Range(0, shards).Select(_ => new List<string>())];
}
