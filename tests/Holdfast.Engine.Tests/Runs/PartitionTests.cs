using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Partitioning.Graphs;

namespace Holdfast.Engine.Tests.Runs;

public sealed class PartitionTests
{
    [Theory]
    [InlineData(Strategy.Spectral, 2)]
    [InlineData(Strategy.Spectral, 5)]
    [InlineData(Strategy.Spectral, 16)]
    [InlineData(Strategy.Bisection, 4)]
    public void Planted_clusters_are_recovered_from_sampled_traffic(Strategy strategy, int clusters)
    {
        var entities = 100 * clusters;
        int[] order = [.. Enumerable.Range(0, entities)];
        new Random(1).Shuffle(order);

        // An entity's cluster is its place in the order, modulo their number. One message in five goes anywhere.
        var model = new Script(entities, lookahead: 1)
        {
            OnStart = (_, ref _, context) =>
            {
                var cluster = Array.IndexOf(order, context.Self) % clusters;
                for (var message = 0; message < 20; message++)
                {
                    var within = cluster + (clusters * context.Random.NextIndex(100));
                    context.Send(order[message < 4 ? context.Random.NextIndex(entities) : within], 1, new Cue());
                }
            },
        };

        var parts = Partitioner.Assign(strategy, model, clusters, 1, new(TrafficSample.Of(model, new(1, []), 1)));

        var pairs = order.Select((entity, place) => (place % clusters, Part: parts[entity])).Distinct().ToList();
        Assert.Equal(clusters, pairs.Count);
        Assert.Distinct(pairs.Select(pair => pair.Part));
    }

    [Theory]
    [InlineData(Strategy.Spectral)]
    [InlineData(Strategy.Bisection)]
    public void A_shuffled_grid_is_cut_nearly_as_well_as_into_quarters(Strategy strategy)
    {
        const int Side = 40;
        int[] ids = [.. Enumerable.Range(0, Side * Side)];
        new Random(2).Shuffle(ids);
        var links = Enumerable.Range(0, ids.Length - Side).Select(cell => new Link(ids[cell], ids[cell + Side]))
            .Concat(Enumerable.Range(1, ids.Length - 1).Where(cell => cell % Side > 0)
                .Select(cell => new Link(ids[cell], ids[cell - 1])));

        var quality = QualityOf(strategy, ids.Length, links, parts: 4);

        Assert.InRange(quality.Cut, 1.0 / (Side - 1), 1.7 / (Side - 1));
        Assert.InRange(quality.Balance, 1, 1.031);
    }

    [Theory]
    [InlineData(Strategy.Spectral)]
    [InlineData(Strategy.Bisection)]
    [InlineData(Strategy.Random)]
    [InlineData(Strategy.RoundRobin)]
    public void Any_graph_is_shared_out_evenly_even_with_no_links_or_a_hub(Strategy strategy)
    {
        var random = new Random(3);
        for (var turn = 0; turn < 30; turn++)
        {
            var entities = random.Pick(1, 2, 3, 7, 50, 500);
            var parts = random.Next(Math.Min(entities, 9)) + 1;
            var links = Enumerable.Range(0, random.Pick(0, 1, 3) * entities)
                .Select(_ => new Link(turn % 2 * random.Next(entities), random.Next(entities), random.Pick(0, 1, 1e6)));

            var largest = QualityOf(strategy, entities, links, parts).Balance * entities / parts;

            Assert.InRange(largest, 0, Math.Ceiling(1.03 * entities / parts) + 1e-9);
        }
    }

    [Fact]
    public void Auto_keeps_neighbours_together_and_runs_of_tiles_are_whole_parts()
    {
        // Two rings, whose ids alternate in pairs, so that neither blocks nor turns follow them.
        var links = Enumerable.Range(0, 400).Select(id => new Link(id, (id + (id % 2 == 0 ? 1 : 3)) % 400));

        var (strategy, parts) = Partitioner.ChooseBest(new Script(400, 0), 2, new(TrafficGraph.Of(400, links)));

        var tiling = Tiling.OfParts(parts, mostTiles: 30);
        Assert.Equal(Strategy.Bisection, strategy);
        Assert.Equal(parts, Enumerable.Range(0, 400).Select(id => tiling.TileOf(id) * 2 / tiling.Count));
        Assert.All(Enumerable.Range(0, 400), id => Assert.Equal(parts[id / 2 % 2 * 2], parts[id]));
    }

    private static PartitionQuality QualityOf(Strategy strategy, int entities, IEnumerable<Link> links, int parts)
    {
        var graph = TrafficGraph.Of(entities, links);
        var partOfEntity = Partitioner.Assign(strategy, new Script(entities, 0), parts, 1, new(graph));
        return PartitionQuality.Of(graph, partOfEntity, parts);
    }
}
