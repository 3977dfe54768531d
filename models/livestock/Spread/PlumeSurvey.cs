using System.Runtime.InteropServices;
using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Geometry;

namespace Holdfast.Livestock.Spread;

/// <summary>Finds the units that a source exposes, and keeps its plume up to date as they are destroyed.</summary>
/// <param name="mostKept">Targets that all plumes together may keep. The others are found again when needed.</param>
internal sealed class PlumeSurvey(Outbreak outbreak, SpreadRules rules, int mostKept)
{
    private readonly Landscape landscape = outbreak.Landscape;
    private readonly Neighbours found = new();
    private readonly List<Target> targets = [];
    private long kept;
    private long keptByTodaysSources;

    /// <summary>Every other unit in reach and downwind, destroyed or not.</summary>
    public ReadOnlySpan<Neighbour> Downwind(int source, AirborneRule rule)
    {
        var origin = landscape.Places[source];
        var units = landscape.Within(origin, rule.ReachKm, [rule.Recipient], found);
        var count = 0;
        foreach (var neighbour in units)
        {
            var isDownwind = rule.IsAllRound || rule.IsDownwind(origin, landscape.Places[neighbour.Unit]);
            if (isDownwind && neighbour.Unit != source)
            {
                units[count++] = neighbour;
            }
        }

        return units[..count];
    }

    /// <summary>Takes yesterday's destroyed units out of the plumes that they were in.</summary>
    public void StartDay(Farms farms)
    {
        kept = keptByTodaysSources;
        keptByTodaysSources = 0;
        foreach (var unit in outbreak.Status.DestroyedToday)
        {
            for (var type = 0; type < rules.Airborne.Length; type++)
            {
                TakeAway(unit, type, farms);
            }
        }
    }

    /// <summary>To be called once a day for each plume that is in use.</summary>
    public void Prepare(ref Plume plume, int source, AirborneRule rule)
    {
        if (!plume.IsSurveyed)
        {
            plume = Survey(source, rule);
            if (kept + targets.Count <= mostKept)
            {
                plume.Targets = targets.ToArray();
                plume.TargetsKept = targets.Count;
                kept += targets.Count;
            }
        }

        keptByTodaysSources += plume.TargetsKept;
    }

    public ReadOnlySpan<Target> TargetsOf(in Plume plume, int source, AirborneRule rule)
    {
        if (plume.Targets is null)
        {
            Survey(source, rule);
        }

        return plume.Targets ?? CollectionsMarshal.AsSpan(targets);
    }

    private Plume Survey(int source, AirborneRule rule)
    {
        var plume = new Plume { IsSurveyed = true };
        targets.Clear();
        foreach (var neighbour in Downwind(source, rule))
        {
            var weight = (float)(rule.ProbabilityAt(neighbour.Distance) * rules.SizeFactors[neighbour.Unit]);
            if (weight > 0)
            {
                targets.Add(new Target(neighbour.Unit, weight));
                plume.SumOfWeights += weight;
                plume.GreatestWeight = double.MaxNative(plume.GreatestWeight, weight);
            }

            if (!outbreak.Status.IsDestroyed(neighbour.Unit))
            {
                plume.Units++;
                plume.Animals += landscape.Sizes[neighbour.Unit];
            }
        }

        return plume;
    }

    private void TakeAway(int destroyed, int sourceType, Farms farms)
    {
        var place = landscape.Places[destroyed];
        var own = rules.Airborne[sourceType];
        for (var index = 0; index < own.Length; index++)
        {
            if (own[index].Recipient != landscape.Types[destroyed])
            {
                continue;
            }

            foreach (var (source, _) in landscape.Within(place, own[index].ReachKm, [sourceType], found))
            {
                if (farms.Find(source)?.Plumes is { } plumes
                    && source != destroyed
                    && own[index].IsDownwind(landscape.Places[source], place))
                {
                    plumes[index].Units--;
                    plumes[index].Animals -= landscape.Sizes[destroyed];
                }
            }
        }
    }
}
