using System.Runtime.InteropServices;
using Holdfast.Livestock.Geometry;

namespace Holdfast.Livestock.Spread;

/// <summary>Finds the units that a source exposes, and keeps its plume up to date as they are destroyed.</summary>
internal sealed class PlumeSurvey(Outbreak outbreak, double[] sizeFactors)
{
    private readonly Landscape landscape = outbreak.Landscape;
    private readonly Neighbours found = new();

    /// <summary>Every other unit in reach and downwind, destroyed or not; or only those in one band.</summary>
    public ReadOnlySpan<Neighbour> Downwind(int source, AirborneRule rule, int? band = null)
    {
        var origin = landscape.Places[source];
        var radius = rule.ReachKm * ((band + 1.0) / Plume.BandCount ?? 1);
        var units = landscape.Within(origin, radius, [rule.Recipient], found);
        var kept = 0;
        foreach (var neighbour in units)
        {
            var isInBand = band is null || Plume.BandOf(neighbour.Distance, rule.ReachKm) == band;
            if (isInBand && neighbour.Unit != source && rule.IsDownwind(origin, landscape.Places[neighbour.Unit]))
            {
                units[kept++] = neighbour;
            }
        }

        return units[..kept];
    }

    public void BringUpToDate(ref Plume plume, int source, AirborneRule rule, int day)
    {
        var destroyed = outbreak.Status.DestroyedToday;
        if (plume.Day == 0 || plume.Day != day - 1 || destroyed.Count > plume.Units + Plume.BandCount)
        {
            Survey(ref plume, source, rule);
        }
        else
        {
            TakeAway(ref plume, source, rule, CollectionsMarshal.AsSpan(destroyed));
        }

        plume.Day = day;
    }

    private void Survey(ref Plume plume, int source, AirborneRule rule)
    {
        plume = default;
        foreach (var neighbour in Downwind(source, rule))
        {
            ref var band = ref plume.Bands[Plume.BandOf(neighbour.Distance, rule.ReachKm)];
            band = new Plume.Band(band.Units + 1, double.MaxNative(band.Bound, sizeFactors[neighbour.Unit]));
            if (!outbreak.Status.IsDestroyed(neighbour.Unit))
            {
                plume.Units++;
                plume.Animals += landscape.Sizes[neighbour.Unit];
            }
        }

        for (var index = 0; index < Plume.BandCount; index++)
        {
            ref var band = ref plume.Bands[index];
            var atInnerEdge = band.Units == 0 ? 0 : rule.ProbabilityAt(rule.ReachKm * index / Plume.BandCount);
            band = band with { Bound = Math.Max(0, band.Bound * atInnerEdge) };
            plume.SumOfBounds += band.Units * band.Bound;
            plume.GreatestBound = Math.Max(plume.GreatestBound, band.Bound);
        }
    }

    private void TakeAway(ref Plume plume, int source, AirborneRule rule, ReadOnlySpan<int> destroyed)
    {
        var origin = landscape.Places[source];
        var reachSquared = (rule.ReachKm + Point.Tolerance) * (rule.ReachKm + Point.Tolerance);
        foreach (var unit in destroyed)
        {
            var place = landscape.Places[unit];
            var isInReach = (place - origin).LengthSquared <= reachSquared;
            if (isInReach && landscape.Types[unit] == rule.Recipient && rule.IsDownwind(origin, place))
            {
                plume.Units--;
                plume.Animals -= landscape.Sizes[unit];
            }
        }
    }
}
