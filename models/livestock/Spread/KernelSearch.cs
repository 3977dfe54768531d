using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Geometry;

namespace Holdfast.Livestock.Spread;

/// <summary>
/// Finds the farms that a kernel reaches in one day, without visiting the rest. The hazards are laid end to end, each
/// node of the tree with the bound for its nearest corner, and a Poisson process runs along them. Each of its points is
/// kept with the true hazard's share of the bound. This is exact (Lewis and Shedler's thinning, as in Sellman and
/// others, 2018).
/// </summary>
internal sealed class KernelSearch(Landscape landscape)
{
    /// <summary>
    /// A node is opened if it would get more points than this, since most of them would be thrown away.
    /// </summary>
    private const double MostPointsInANode = 0.25;

    private readonly List<int> reached = [];
    private KernelRule rule = null!;
    private UnitTree tree = null!;
    private Point origin;
    private double strength;
    private Chance chance;

    /// <summary>How much of the line is left before the next point.</summary>
    private double untilNext;

    /// <param name="factor">Multiplies every hazard.</param>
    /// <returns>Each once, in order. It may hold the source, and is good until the next call.</returns>
    public List<int> Find(int source, KernelRule by, double factor, ref Chance draws)
    {
        rule = by;
        tree = landscape.Trees[by.Spread.Recipient];
        origin = landscape.Places[source];
        strength = factor * by.SourceTerm(landscape.Sizes[source]);
        chance = draws;
        untilNext = chance.Hazard();
        reached.Clear();
        Visit(UnitTree.Root);
        draws = chance;
        reached.Sort();
        return reached;
    }

    public double HazardBetween(int source, int recipient, KernelRule by) =>
        by.Spread.Kernel.At((landscape.Places[recipient] - landscape.Places[source]).Length)
        * by.SourceTerm(landscape.Sizes[source])
        * by.RecipientTerm(landscape.Sizes[recipient]);

    public static double ChanceOfAny(double hazard) =>
        hazard < 1e-5 ? hazard * (1 - (hazard / 2)) : 1 - PortableMath.Exp(-hazard);

    private void Visit(int number)
    {
        ref readonly var node = ref tree.Nodes[number];
        var bound = rule.BoundAt(node.Box.NearestSquared(origin));
        var length = strength * bound * rule.WeightOf(node.Start, node.End);
        if (length <= MostPointsInANode)
        {
            Thin(node, bound, length);
        }
        else if (number < tree.FirstLeaf)
        {
            Visit(2 * number);
            Visit((2 * number) + 1);
        }
        else
        {
            TryEach(node);
        }
    }

    private void Thin(in TreeNode node, double bound, double length)
    {
        var last = -1;
        for (; untilNext < length; untilNext += chance.Hazard())
        {
            var slot = rule.FindSlot(node, untilNext / (strength * bound));
            if (slot != last && chance.Uniform() * bound < KernelAt(slot))
            {
                reached.Add(tree.Units[slot]);
                last = slot;
            }
        }

        untilNext -= length;
    }

    /// <summary>For a leaf near the source, where one farm might get many points.</summary>
    private void TryEach(in TreeNode leaf)
    {
        for (var slot = leaf.Start; slot < leaf.End; slot++)
        {
            var weight = strength * rule.WeightOf(slot, slot + 1);
            var length = weight * rule.BoundAt(tree.DistanceSquared(slot, origin));
            untilNext -= length;
            if (untilNext < 0)
            {
                untilNext = chance.Hazard();
                if (chance.Uniform() * ChanceOfAny(length) < ChanceOfAny(weight * KernelAt(slot)))
                {
                    reached.Add(tree.Units[slot]);
                }
            }
        }
    }

    private double KernelAt(int slot) => rule.Spread.Kernel.At(Math.Sqrt(tree.DistanceSquared(slot, origin)));
}
