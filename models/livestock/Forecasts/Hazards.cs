using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Parameters;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Forecasts;

/// <summary>What a route does between two production types, whatever the day.</summary>
/// <param name="Delay">The median, which stands for every draw.</param>
internal readonly record struct RouteRule(int Delay, bool IfLatent, bool IfSubclinical, Chart? Prevalence)
{
    /// <summary>How much of the route's hazard a source has on a day, from 0 to 1.</summary>
    public double SheddingOn(int day, in Course course)
    {
        var canInfect = day < course.Subclinical ? IfLatent : day >= course.Clinical || IfSubclinical;
        return canInfect && day >= course.Start && day < course.Immune ? course.PrevalenceOn(day, Prevalence) : 0;
    }
}

/// <summary>The hazard that a link carries on each known day, under the control measures of that day.</summary>
internal sealed class Hazards
{
    private readonly LivestockModel model;
    private readonly ControlTimeline timeline;
    private readonly byte[] typeOf;
    private readonly int types;
    private readonly RouteRule[] rules;

    /// <summary>Adequate contacts a day: by the source's type and zone, and then by type, kind and day.</summary>
    private readonly double[]?[] contactRates;

    public Hazards(LivestockModel model, ControlTimeline timeline)
    {
        this.model = model;
        this.timeline = timeline;
        typeOf = model.Landscape.Types;
        types = model.Parameters.Types.Count;
        contactRates = new double[types * (model.Parameters.Zones.Count + 1)][];
        var delays = new Dictionary<Distribution, int>();
        rules = new RouteRule[types * types * Routes.Count];
        for (var place = 0; place < rules.Length; place++)
        {
            var (pair, route) = Math.DivRem(place, Routes.Count);
            rules[place] = Describe(pair / types, pair % types, (Route)route, delays);
        }

        LongestDelay = rules.Max(rule => rule.Delay);
    }

    public int LongestDelay { get; }

    public ref readonly RouteRule RuleOf(int source, int recipient, Route route) =>
        ref rules[(((typeOf[source] * types) + typeOf[recipient]) * Routes.Count) + (int)route];

    /// <summary>The hazard that arrives on a day, if the farm is susceptible.</summary>
    public double Arriving(int source, in Course course, in Link link, Route route, int day)
    {
        ref readonly var rule = ref RuleOf(source, link.Unit, route);
        var shedding = day > rule.Delay ? rule.SheddingOn(day - rule.Delay, course) : 0;
        return shedding == 0 ? 0 : shedding * Sent(source, link, route, day - rule.Delay);
    }

    /// <summary>The hazard that arrives on all the known days from one, as far as the farm can be infected.</summary>
    public double ArrivingFrom(int firstDay, Infected source, in Link link, Route route)
    {
        ref readonly var rule = ref RuleOf(source.Unit, link.Unit, route);
        ref readonly var course = ref source.Course;
        var first = Math.Max(Math.Max(1, firstDay - rule.Delay), rule.IfLatent ? course.Start : course.Subclinical);
        var end = Math.Min(course.Immune, Math.Min(timeline.Until + 1, timeline.CullOf(link.Unit)) - rule.Delay);
        var sum = 0.0;
        for (var day = first; day < end && day <= source.LastArrival; day++)
        {
            var sent = rule.SheddingOn(day, course) * Sent(source.Unit, link, route, day);
            sum += sent * timeline.Susceptibility(link.Unit, day + rule.Delay);
        }

        return sum;
    }

    /// <summary>The hazard that a source which sheds in full sends on a day.</summary>
    public double Sent(int source, in Link link, Route route, int day)
    {
        if (day > timeline.CullOf(source))
        {
            return 0;
        }

        if (route is Route.Airborne or Route.Local)
        {
            return link.WeightOf(route);
        }

        var isQuarantined = timeline.IsQuarantined(source, day) || timeline.IsQuarantined(link.Unit, day);
        var isBarred = (isQuarantined && route != Route.Indirect) || !timeline.AllowsMovement(source, link.Unit, day);
        if (isBarred || route == Route.Movement)
        {
            return isBarred ? 0 : OfMovements(source, link.Unit, day);
        }

        var level = timeline.LevelOf(source, day);
        var rates = contactRates[(level * types) + typeOf[source]] ??= ListContactRates(typeOf[source], level);
        return link.WeightOf(route) * rates[PlaceOf(typeOf[link.Unit], (ContactKind)route, day)];
    }

    private int PlaceOf(int recipientType, ContactKind kind, int day) =>
        (((2 * recipientType) + (int)kind) * (timeline.Until + 1)) + day;

    private RouteRule Describe(int source, int recipient, Route route, Dictionary<Distribution, int> medians)
    {
        int Median(Distribution? delay) => delay is null ? 0
            : medians.TryGetValue(delay, out var known) ? known
            : medians[delay] = Chance.WholeDays(delay.Quantile(0.5));

        var policy = timeline.PolicyOn(timeline.Until);
        var prevalence = policy.Types[source].Disease?.Prevalence;
        var contact = route <= Route.Indirect ? policy.Spread.FindContact(source, recipient, (ContactKind)route) : null;
        var plume = Array.Find(policy.Spread.Airborne[source], rule => rule.Recipient == recipient);
        return route switch
        {
            Route.Direct when contact is not null =>
                new(Median(contact.Delay), contact.LatentCanInfect, contact.SubclinicalCanInfect, prevalence),
            Route.Indirect when contact is not null =>
                new(Median(contact.Delay), IfLatent: false, contact.SubclinicalCanInfect, null),
            Route.Airborne => new(Median(plume?.Delay), IfLatent: false, IfSubclinical: true, prevalence),
            Route.Movement when policy.Parameters.Movements is { } moves =>
                new(Delay: 0, moves.LatentCanInfect, moves.SubclinicalCanInfect, null),
            _ => new(Delay: 0, IfLatent: false, IfSubclinical: true, null),
        };
    }

    private double[] ListContactRates(int sourceType, int level)
    {
        var rates = new double[PlaceOf(types, default, day: 0)];
        for (var day = 1; day <= timeline.Until; day++)
        {
            var policy = timeline.PolicyOn(day);
            foreach (var rule in policy.Spread.Contacts[sourceType])
            {
                var rate = rule.RateOn(timeline.DaysSinceDetection(day), timeline.EffectAt(level, sourceType, day));
                var probability = rule.GoesByPrevalence(policy.Types[sourceType]) ? 1 : rule.InfectionProbability;
                rates[PlaceOf(rule.Recipient, rule.Kind, day)] = rate * probability;
            }
        }

        return rates;
    }

    private double OfMovements(int source, int recipient, int day)
    {
        const double NearlyCertain = 0.999;
        var hazard = 0.0;
        foreach (var movement in model.Scenario.Movements!.From(source, day, day))
        {
            if (movement.Recipient == recipient)
            {
                var policy = timeline.PolicyOn(day);
                var inZone = timeline.EffectAt(timeline.LevelOf(source, day), typeOf[source], day);
                var days = timeline.DaysSinceDetection(day);
                var share = policy.ShareOfMovements(typeOf[source], typeOf[recipient], inZone, days);
                var probability = share * policy.Parameters.Movements!.ProbabilityFor(movement.Animals);
                hazard -= PortableMath.Log(1 - Math.Min(NearlyCertain, probability));
            }
        }

        return hazard;
    }
}
