using System.Runtime.InteropServices;

namespace Holdfast.LoadBalancer.Clustering;

/// <summary>Groups of tiles, with their costs and how much each pair talks. At first each tile is a group.</summary>
internal sealed class CommunicationGraph
{
    private const int Passes = 5;

    public CommunicationGraph(double[] costs, IEnumerable<(int From, int To, double Messages)> traffic)
    {
        Costs = costs;
        Neighbours = Array.ConvertAll(costs, _ => new Dictionary<int, double>());
        foreach (var (from, to, messages) in traffic.Where(link => link.From != link.To))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(Neighbours[from], to, out _) += messages;
            CollectionsMarshal.GetValueRefOrAddDefault(Neighbours[to], from, out _) += messages;
        }
    }

    public double[] Costs { get; }

    public Dictionary<int, double>[] Neighbours { get; }

    /// <summary>
    /// Moves each group to the side that it talks to most and that has room for it, until few want to move.
    /// </summary>
    /// <param name="sides">By group. It is changed in place.</param>
    /// <param name="roomOf">The most that a side may cost.</param>
    public void MoveTowardTraffic(int[] sides, int sideCount, Func<int, double> roomOf)
    {
        var loads = new double[sideCount];
        var trafficToSide = new Dictionary<int, double>();
        for (var group = 0; group < sides.Length; group++)
        {
            loads[sides[group]] += Costs[group];
        }

        var hasMoved = true;
        for (var pass = 0; pass < Passes && hasMoved; pass++)
        {
            hasMoved = false;
            for (var group = 0; group < sides.Length; group++)
            {
                trafficToSide.Clear();
                foreach (var (other, messages) in Neighbours[group])
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(trafficToSide, sides[other], out _) += messages;
                }

                var best = sides[group];
                var cost = Costs[group];
                foreach (var (side, toSide) in trafficToSide)
                {
                    best = toSide > trafficToSide.GetValueOrDefault(best) && loads[side] + cost <= roomOf(side)
                        ? side
                        : best;
                }

                hasMoved |= best != sides[group];
                loads[sides[group]] -= cost;
                loads[sides[group] = best] += cost;
            }
        }
    }

    /// <summary>Joins groups that talk to each other into larger ones, each of at most some cost.</summary>
    /// <returns>Those, and for each of them the groups of this graph that it holds.</returns>
    public (CommunicationGraph Graph, int[][] Parts) Join(double mostCost)
    {
        int[] labels = [.. Enumerable.Range(0, Costs.Length)];
        MoveTowardTraffic(labels, labels.Length, _ => mostCost);
        var alike = Enumerable.Range(0, labels.Length).GroupBy(group => labels[group]);
        int[][] parts = [.. alike.Select(Enumerable.ToArray)];
        foreach (var (number, part) in parts.Index())
        {
            Array.ForEach(part, group => labels[group] = number);
        }

        var traffic = Neighbours.SelectMany((links, from) => links
            .Where(link => link.Key > from)
            .Select(link => (labels[from], labels[link.Key], link.Value)));
        return (
            new CommunicationGraph(Array.ConvertAll(parts, part => part.Sum(group => Costs[group])), traffic),
            parts);
    }
}
