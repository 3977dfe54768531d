using Holdfast.Livestock.Control;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Spread;

/// <summary>
/// Finds who receives a contact: the unit whose distance from the source comes closest to a drawn one. Only boxes
/// that reach into the ring of distances that could still tie are opened, and the ring narrows with every find.
/// </summary>
internal sealed class RecipientSearch(Outbreak outbreak)
{
    /// <summary>
    /// Further than any two places on Earth, and small enough to square without losing the tolerance.
    /// </summary>
    private const double FarthestKm = 1e6;

    private readonly List<(int Unit, double Miss)> close = [];
    private readonly List<int> tied = [];
    private UnitTree tree = outbreak.Landscape.Trees[0];
    private int[] eligibleInNode = [];
    private UnitFlags barring;
    private int source;
    private Point origin;
    private double wanted;
    private double leastMiss;
    private double innerSquared;
    private double outerSquared;

    public int? Choose(int sender, ContactSpread rule, ref Chance chance)
    {
        FindTied(sender, rule.Recipient, rule.Kind, Math.Clamp(chance.Value(rule.DistanceKm), 0, FarthestKm));
        var sizes = outbreak.Landscape.Sizes;
        var animals = 0L;
        foreach (var unit in tied)
        {
            animals += sizes[unit];
        }

        var share = chance.Uniform() * animals;
        var runningTotal = 0L;
        foreach (var unit in tied)
        {
            runningTotal += sizes[unit];
            if (runningTotal >= share)
            {
                return unit;
            }
        }

        return null;
    }

    /// <summary>The units that tie for closest and that the zones allow, in order of index.</summary>
    public List<int> FindTied(int sender, int type, ContactKind kind, double distance)
    {
        tree = outbreak.Landscape.Trees[type];
        (eligibleInNode, barring) = outbreak.Status.Eligibility(type, kind);
        (source, origin, wanted) = (sender, outbreak.Landscape.Places[sender], distance);
        close.Clear();
        Narrow(4 * FarthestKm);
        Visit(UnitTree.Root);

        tied.Clear();
        foreach (var (unit, miss) in close)
        {
            if (miss <= leastMiss + Point.Tolerance && outbreak.Zones.AllowsMovement(source, unit))
            {
                tied.Add(unit);
            }
        }

        tied.Sort();
        return tied;
    }

    private void Narrow(double miss)
    {
        // A hair wider than the tolerance, so that rounding in the squares never decides a tie.
        var width = miss + (1.001 * Point.Tolerance);
        var inner = Math.Max(0, wanted - width);
        (leastMiss, innerSquared, outerSquared) = (miss, inner * inner, (wanted + width) * (wanted + width));
    }

    private void Visit(int node)
    {
        if (node >= tree.FirstLeaf)
        {
            Scan(tree.UnitsOf(node));
            return;
        }

        var (first, second) = (2 * node, (2 * node) + 1);
        var (firstRange, secondRange) = (RangeOf(first), RangeOf(second));
        if (GapTo(secondRange) < GapTo(firstRange))
        {
            (first, firstRange, second, secondRange) = (second, secondRange, first, firstRange);
        }

        VisitIfInRing(first, firstRange);
        VisitIfInRing(second, secondRange);
    }

    private (double Nearest, double Farthest) RangeOf(int node)
    {
        var box = tree.Nodes[node].Box;
        return (box.NearestSquared(origin), box.FarthestSquared(origin));
    }

    /// <summary>Negative if the wanted distance runs through the box. It only orders the visits.</summary>
    private double GapTo((double Nearest, double Farthest) squares) =>
        double.MaxNative(squares.Nearest - (wanted * wanted), (wanted * wanted) - squares.Farthest);

    private void VisitIfInRing(int node, (double Nearest, double Farthest) squares)
    {
        if (squares.Nearest <= outerSquared && squares.Farthest >= innerSquared && eligibleInNode[node] > 0)
        {
            Visit(node);
        }
    }

    private void Scan(ReadOnlySpan<PlacedUnit> units)
    {
        foreach (var (place, unit) in units)
        {
            var squared = (place - origin).LengthSquared;

            // One branch that is rarely taken costs less than two that each go either way.
            var isInRing = squared >= innerSquared & squared <= outerSquared;
            if (isInRing && unit != source && !outbreak.Status.HasAny(unit, barring))
            {
                var miss = Math.Abs(Math.Sqrt(squared) - wanted);
                close.Add((unit, miss));
                if (miss < leastMiss)
                {
                    Narrow(miss);
                }
            }
        }
    }
}
