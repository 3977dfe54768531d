using System.Runtime.InteropServices;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Parameters;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Forecasts;

/// <summary>
/// Finds the farms that a source can infect. Each detected farm gets its own weight. The others are sampled with the
/// model's own searches and weighted up, so that a source has some hundreds of links however large the population is.
/// </summary>
internal sealed class LinkSurvey(LivestockModel model, ControlTimeline timeline, int[] cases)
{
    /// <summary>A kernel's hazards are multiplied until they reach this many farms.</summary>
    private const int FewestInAKernel = 32;
    private const double FirstFactor = 512;
    private const double LastFactor = 1e7;

    private readonly Landscape landscape = model.Landscape;
    private readonly RecipientSearch recipients = new(new Outbreak(model, new Iteration(1, RandomKey.Of(0, 0))));
    private readonly KernelSearch kernels = new(model.Landscape);
    private readonly Neighbours neighbours = new();
    private readonly Dictionary<Distribution, ContactDistances> distances = [];
    private readonly Dictionary<int, Link> links = [];
    private int source;

    /// <returns>In order of unit. They depend on nothing but the source.</returns>
    public Link[] Survey(int unit)
    {
        source = unit;
        links.Clear();
        var type = landscape.Types[unit];
        var spread = timeline.PolicyOn(timeline.Until).Spread;
        foreach (var ofAType in spread.Contacts[type].GroupBy(rule => rule.Recipient))
        {
            var counts = ContactDistances.CountByBin(landscape.Trees[ofAType.Key], landscape.Places[unit]);
            counts[0] -= ofAType.Key == type ? 1 : 0;
            ofAType.ToList().ForEach(rule => AddContacts(rule, counts));
        }

        Array.ForEach(spread.Airborne[type], AddAirborne);
        Array.ForEach(spread.Local[type], AddLocal);
        foreach (var movement in model.Scenario.Movements is { } schedule ? schedule.From(unit, 1, timeline.Until) : [])
        {
            Add(movement.Recipient, Route.Movement, 1);
        }

        return [.. links.Values.OrderBy(link => link.Unit)];
    }

    private bool IsCase(int unit) => timeline.DetectionOf(unit) != ControlTimeline.Never;

    private IEnumerable<int> CasesOf(int type) => cases.Where(unit => landscape.Types[unit] == type);

    private void Add(int unit, Route route, double weight)
    {
        if (unit != source && weight > 0 && model.DiseaseOf(unit) is not null)
        {
            ref var link = ref CollectionsMarshal.GetValueRefOrAddDefault(links, unit, out _);
            link.Unit = unit;
            link.Add(route, weight);
        }
    }

    private void AddContacts(ContactSpread rule, int[] counts)
    {
        var km = distances.GetValueOrDefault(rule.DistanceKm) ?? (distances[rule.DistanceKm] = new(rule.DistanceKm));
        var shares = km.ShareOfAFarm(counts);
        foreach (var unit in CasesOf(rule.Recipient))
        {
            var bin = DistanceBins.Of((landscape.Places[unit] - landscape.Places[source]).LengthSquared);
            Add(unit, (Route)rule.Kind, shares[bin]);
        }

        foreach (var distance in km.Sample)
        {
            var tied = recipients.FindTied(source, rule.Recipient, rule.Kind, distance);
            var animals = tied.Sum(unit => (double)landscape.Sizes[unit]);
            foreach (var unit in tied)
            {
                Add(unit, (Route)rule.Kind, IsCase(unit) ? 0 : landscape.Sizes[unit] / animals / km.Sample.Length);
            }
        }
    }

    private void AddAirborne(AirborneRule rule)
    {
        const double NearlyCertain = 0.999;
        var origin = landscape.Places[source];
        var factors = model.Spread.SizeFactors;
        foreach (var neighbour in landscape.Within(origin, rule.ReachKm, [rule.Recipient], neighbours))
        {
            if (rule.IsDownwind(origin, landscape.Places[neighbour.Unit]))
            {
                var probability = factors[source] * factors[neighbour.Unit] * rule.ProbabilityAt(neighbour.Distance);
                Add(neighbour.Unit, Route.Airborne, -PortableMath.Log(1 - Math.Clamp(probability, 0, NearlyCertain)));
            }
        }
    }

    private void AddLocal(KernelRule rule)
    {
        foreach (var unit in CasesOf(rule.Spread.Recipient))
        {
            Add(unit, Route.Local, kernels.HazardBetween(source, unit, rule));
        }

        var chance = new Chance(RandomKey.Of(source, rule.Spread.Recipient).Stream(), double.NaN);
        var factor = FirstFactor;
        while (factor < LastFactor && kernels.Find(source, rule, factor, ref chance).Count < FewestInAKernel)
        {
            factor *= 4;
        }

        // Each is divided by its chance of being in the sample (Horvitz and Thompson).
        foreach (var unit in kernels.Find(source, rule, factor, ref chance).Where(unit => !IsCase(unit)))
        {
            var hazard = kernels.HazardBetween(source, unit, rule);
            Add(unit, Route.Local, hazard / KernelSearch.ChanceOfAny(factor * hazard));
        }
    }
}
