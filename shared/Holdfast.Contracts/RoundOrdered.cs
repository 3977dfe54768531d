namespace Holdfast.Contracts;

/// <summary>
/// One worker's order for a round in which every tile and copy stays where it was. It reaches only that worker, and its
/// size does not depend on how many there are.
/// </summary>
/// <param name="Round">Without its placement: the orders, the tiles' shards and the keys.</param>
/// <param name="Shards">How many the round has.</param>
/// <param name="OwnShards">Those that the worker has a copy of.</param>
/// <param name="Iterations">See <see cref="ShardOrder.Iterations"/>.</param>
public sealed record RoundOrdered(
    Guid Run,
    string Worker,
    RoundOpened Round,
    int Shards,
    IReadOnlyList<int> OwnShards,
    IReadOnlyList<int> Iterations) : IRunMessage
{
    /// <param name="others">Workers that must follow the rounds even with no copy, such as spares.</param>
    public static IEnumerable<RoundOrdered> ForEachWorker(RoundOpened round, IEnumerable<string> others)
    {
        var shardsOf = round.Orders
            .SelectMany((order, shard) => order.ListCopies().Select(worker => (Worker: worker, Shard: shard)))
            .ToLookup(copy => copy.Worker, copy => copy.Shard);
        var common = round with
        {
            Orders = [],
            Cut = round.Cut with { ShardOfTile = [] },
            Keys = new Dictionary<string, string>(),
        };
        foreach (var worker in shardsOf.Select(shards => shards.Key).Union(others))
        {
            var own = common with { Shares = round.Shares?.Where(share => share.Key == worker).ToDictionary() };
            yield return new(
                round.Run,
                worker,
                own,
                round.Orders.Count,
                [.. shardsOf[worker]],
                round.Orders[0].Iterations);
        }
    }

    /// <summary>Gives the round its placement back.</summary>
    /// <param name="last">The last round that the worker has heard of, if any.</param>
    public RoundOpened Complete(RoundOpened? last)
    {
        if (last is not null && (last.Stamp == Round.Stamp || last.Stamp == Round.Previous))
        {
            var kept = last.Orders.Select(old => new ShardOrder(old.Worker, Iterations) { Replicas = old.Replicas });
            return Round with
            {
                Orders = [.. kept],
                Cut = Round.Cut with { ShardOfTile = last.Cut.ShardOfTile },
                Keys = last.Keys,
            };
        }

        // A worker that has missed a round has lost its copies, and needs to know only which those were.
        var workers = Enumerable.Range(0, Shards).Select(shard => OwnShards.Contains(shard) ? Worker : "");
        return Round with { Orders = [.. workers.Select(worker => new ShardOrder(worker, Iterations))] };
    }
}
