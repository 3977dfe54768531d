namespace Holdfast.LoadBalancer.Clustering;

/// <summary>
/// Gives each tile to the shard that it talks to most, within a bound on load. Tiles that are evenly scattered are
/// pulled equally every way, so those that talk are first joined into groups, and a group is placed whole.
/// </summary>
internal sealed class ClusteredCut(CommunicationGraph tiles, int[] present, double[] shares)
{
    /// <summary>No shard is given more than this many times its fair share.</summary>
    private const double MostLoad = 1.05;
    private const int Unplaced = -1;

    private readonly int[] cut = Array.ConvertAll(present, _ => Unplaced);
    private readonly double[] room = Array.ConvertAll(shares, share => MostLoad * share);

    /// <param name="shares">By shard, its fair share of the cost.</param>
    public static int[] For(CommunicationGraph tiles, int[] present, double[] shares)
    {
        var graph = tiles;
        var groups = present.Select((_, tile) => new Group([tile], tiles.Costs[tile], [])).ToArray();
        while (graph.Join(MostLoad * shares.Max()) is var (joined, parts) && parts.Length < 0.95 * groups.Length)
        {
            var smaller = groups;
            groups = Array.ConvertAll(parts, part => Group.Of([.. part.Select(each => smaller[each])]));
            graph = joined;
        }

        var placing = new ClusteredCut(tiles, present, shares);
        placing.Place(groups);
        tiles.MoveTowardTraffic(placing.cut, shares.Length, shard => MostLoad * shares[shard]);
        return placing.cut;
    }

    /// <summary>The largest first. One that fits nowhere is placed part by part.</summary>
    private void Place(Group[] groups)
    {
        var left = new PriorityQueue<Group, double>(groups.Select(group => (group, -group.Cost)));
        while (left.TryDequeue(out var group, out _))
        {
            var shard = ChooseShard(group);
            if (room[shard] < group.Cost && group.Parts.Length > 0)
            {
                left.EnqueueRange(group.Parts.Select(part => (part, -part.Cost)));
                continue;
            }

            room[shard] -= group.Cost;
            Array.ForEach(group.Tiles, tile => cut[tile] = shard);
        }
    }

    /// <summary>Of the shards with room, the one with most traffic to it, or else with most of its tiles.</summary>
    private int ChooseShard(Group group)
    {
        var traffic = new double[room.Length];
        var held = new int[room.Length];
        foreach (var tile in group.Tiles)
        {
            held[present[tile]]++;
            foreach (var (other, messages) in tiles.Neighbours[tile].Where(link => cut[link.Key] != Unplaced))
            {
                traffic[cut[other]] += messages;
            }
        }

        return Enumerable.Range(0, room.Length)
            .MaxBy(shard => (Math.Min(0, room[shard] - group.Cost), traffic[shard], held[shard]));
    }

    private sealed record Group(int[] Tiles, double Cost, Group[] Parts)
    {
        public static Group Of(Group[] parts) =>
            new([.. parts.SelectMany(part => part.Tiles)], parts.Sum(part => part.Cost), parts);
    }
}
