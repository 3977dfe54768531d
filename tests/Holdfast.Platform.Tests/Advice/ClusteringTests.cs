using Holdfast.LoadBalancer.Clustering;
using Holdfast.Platform.Tests.EventModels;

namespace Holdfast.Platform.Tests.Advice;

[Trait("Speed", "Slow")]
public sealed class ClusteringTests : EventModelTest
{
    private const int Tiles = 512;

    [Theory]
    [InlineData(4, 4)]
    [InlineData(4, 32)]
    [InlineData(6, 5)]
    public void Scattered_communities_are_gathered_within_the_bound_on_load(int workers, int communities)
    {
        var random = new Random(workers);
        int Partner(int tile) => (tile % communities) + (communities * random.Next(Tiles / communities));
        double Crossing(int[] cut) => Enumerable.Range(0, Tiles).Count(tile => cut[tile] != cut[Partner(tile)]);
        var run = new ImaginedRun(workers, Tiles);
        var before = Crossing(run.Cut);

        Cluster(run, Partner);

        Assert.InRange(Crossing(run.Cut), 0, before / 2);
        Assert.InRange(run.Cut.CountBy(shard => shard).Max(shard => shard.Value), 0, 1.06 * Tiles / workers);
        Assert.InRange(run.Moves.Count, 1, 3);
    }

    [Fact]
    public void Tiles_that_talk_to_all_alike_stay_where_they_are()
    {
        var random = new Random(1);

        Assert.Empty(Cluster(new ImaginedRun(4, Tiles), _ => random.Next(Tiles)).Moves);
    }

    [Theory]
    [InlineData("none", 60)]
    [InlineData("byzantine", 20)]
    public async Task A_scattered_line_of_cells_ends_with_under_half_the_traffic(string replication, int milliseconds)
    {
        var scenario = Scenario($$"""
            model: hotspot
            partition: {strategy: round-robin}
            replication: {mode: {{replication}}}
            checkpoints: {policy: fixed, every: 3}
            parameters: {cells: 240, steps: 300, work-ms: {{milliseconds}}, cost: sleep}
            """);

        var gathered = await Run(scenario, 3, "balancing.policy=self-clustering");

        var scattered = await Run(scenario, 3, "balancing.policy=none", "parameters.work-ms=0");
        AssertSame(scattered, gathered);
        Assert.InRange(gathered.Summary.Counts.Traffic, 1, scattered.Summary.Counts.Traffic / 2);
    }

    private static ImaginedRun Cluster(ImaginedRun run, Func<int, int> partnerOf)
    {
        var policy = new SelfClustering();
        return run.Finish(forecast =>
        {
            var senders = Enumerable.Range(0, forecast.Closed.Basis.Round < 20 ? 8 * Tiles : 0).Select(n => n % Tiles);
            var talk = Floats.Of([.. senders.SelectMany(tile => (float[])[tile, partnerOf(tile), 1])]);
            var shards = forecast.Closed.Shards.ToArray();
            shards[0] = shards[0] with { Measure = new ShardMeasure { Talk = talk } };
            return policy.Advise(forecast with { Closed = forecast.Closed with { Shards = shards } });
        });
    }
}
