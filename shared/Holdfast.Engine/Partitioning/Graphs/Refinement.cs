namespace Holdfast.Engine.Partitioning.Graphs;

/// <summary>
/// Improves a partition by moving nodes to the parts that they talk to most. A move that would upset the balance is
/// made only as one half of a swap.
/// </summary>
internal sealed class Refinement
{
    private const double Slack = 0.03;
    private const int MostPasses = 12;
    private const int SwapCandidates = 48;

    private readonly TrafficGraph graph;
    private readonly int[] partOfNode;
    private readonly double[] targets;
    private readonly double[] excess;
    private readonly double[] trafficToPart;
    private readonly List<int>[] members;
    private readonly int leastSlack;
    private RandomStream random = RandomKey.Of(0, 0).Stream();

    private Refinement(TrafficGraph graph, int[] partOfNode, double[] targets)
    {
        this.graph = graph;
        this.partOfNode = partOfNode;
        this.targets = targets;
        excess = Array.ConvertAll(targets, target => -target);
        trafficToPart = new double[targets.Length];
        members = Array.ConvertAll(targets, _ => new List<int>());
        leastSlack = graph.Sizes.Max();
        for (var node = 0; node < graph.Count; node++)
        {
            excess[partOfNode[node]] += graph.Sizes[node];
        }
    }

    /// <param name="targets">How many entities each part should have.</param>
    public static void Improve(TrafficGraph graph, int[] partOfNode, double[] targets)
    {
        var refinement = new Refinement(graph, partOfNode, targets);
        refinement.Balance();
        for (var pass = 0; pass < MostPasses && refinement.Pass(); pass++)
        {
        }
    }

    /// <summary>Just under the largest node, so that single entities are shared out as evenly as they can be.</summary>
    private double SlackOf(int part) => Math.Max(Slack * targets[part], leastSlack - 1e-9);

    private bool MayMove(int size, int from, int to) =>
        excess[to] + size <= SlackOf(to) && size - excess[from] <= SlackOf(from);

    /// <summary>Moves what it costs least to move, from the fullest part to the emptiest.</summary>
    private void Balance()
    {
        for (var turn = 0; turn < 2 * targets.Length; turn++)
        {
            var from = Array.IndexOf(excess, excess.Max());
            var to = Array.IndexOf(excess, excess.Min());
            bool IsUneven() => (excess[from] > SlackOf(from) || -excess[to] > SlackOf(to))
                && excess[from] > 0
                && excess[to] < 0;
            if (!IsUneven())
            {
                return;
            }

            var leavers = Enumerable.Range(0, graph.Count).Where(node => partOfNode[node] == from);
            foreach (var node in leavers.OrderByDescending(node => GainOf(node, to)).TakeWhile(_ => IsUneven()))
            {
                Move(node, to);
            }
        }
    }

    /// <returns>Whether the cut has shrunk.</returns>
    private bool Pass()
    {
        Array.ForEach(members, list => list.Clear());
        for (var node = 0; node < graph.Count; node++)
        {
            members[partOfNode[node]].Add(node);
        }

        var hasGained = false;
        for (var node = 0; node < graph.Count; node++)
        {
            var (to, gain) = BestMoveOf(node);
            if (gain >= 0 && MayMove(graph.Sizes[node], partOfNode[node], to))
            {
                // A move that gains nothing lets a border drift to where another move does.
                Move(node, to);
                hasGained |= gain > 0;
            }
            else if (gain > 0)
            {
                hasGained |= TrySwap(node, to, gain);
            }
        }

        return hasGained;
    }

    private bool TrySwap(int node, int to, double gain)
    {
        var from = partOfNode[node];
        var best = -1;
        var most = -gain * (1 - 1e-9);
        partOfNode[node] = to;
        for (var tried = 0; tried < Math.Min(SwapCandidates, 2 * members[to].Count); tried++)
        {
            var other = members[to][random.NextIndex(members[to].Count)];
            var fits = other != node && partOfNode[other] == to && graph.Sizes[other] == graph.Sizes[node];
            if (fits && GainOf(other, from) is var back && back > most)
            {
                best = other;
                most = back;
            }
        }

        partOfNode[best < 0 ? node : best] = from;
        return best >= 0;
    }

    private void Move(int node, int to)
    {
        excess[partOfNode[node]] -= graph.Sizes[node];
        excess[to] += graph.Sizes[node];
        partOfNode[node] = to;
    }

    private double GainOf(int node, int to)
    {
        var neighbours = graph.NeighboursOf(node);
        var traffic = graph.TrafficOf(node);
        var gain = 0.0;
        for (var edge = 0; edge < neighbours.Length; edge++)
        {
            var part = partOfNode[neighbours[edge]];
            gain += part == to ? traffic[edge] : part == partOfNode[node] ? -traffic[edge] : 0;
        }

        return gain;
    }

    /// <returns>A gain of minus infinity if it talks to no other part.</returns>
    private (int To, double Gain) BestMoveOf(int node)
    {
        var neighbours = graph.NeighboursOf(node);
        var traffic = graph.TrafficOf(node);
        for (var edge = 0; edge < neighbours.Length; edge++)
        {
            trafficToPart[partOfNode[neighbours[edge]]] += traffic[edge];
        }

        var best = 0;
        var most = double.NegativeInfinity;
        var atHome = trafficToPart[partOfNode[node]];
        foreach (var neighbour in neighbours)
        {
            var part = partOfNode[neighbour];
            if (part != partOfNode[node] && trafficToPart[part] > most)
            {
                best = part;
                most = trafficToPart[part];
            }

            trafficToPart[part] = 0;
        }

        return (best, most - atHome);
    }
}
