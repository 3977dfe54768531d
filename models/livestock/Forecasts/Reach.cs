using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Parameters;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Forecasts;

/// <summary>One source's links, and the hazard that they carry in all on each known day. It never changes.</summary>
internal sealed class Reach
{
    private const int Stages = 3;

    /// <summary>Over the known days, the hazard above which a link is strong.</summary>
    private const double Strong = 0.002;

    private readonly int source;
    private readonly Link[] links;
    private readonly Evidence evidence;
    private readonly Chart? prevalence;

    /// <summary>By day and stage of the disease. The second is to be multiplied by the prevalence.</summary>
    private readonly double[] plain;
    private readonly double[] byPrevalence;

    public Reach(int source, Link[] links, Evidence evidence)
    {
        this.source = source;
        this.links = links;
        this.evidence = evidence;
        prevalence = evidence.Model.DiseaseOf(source)!.Prevalence;
        plain = new double[Stages * (evidence.Timeline.Until + 1)];
        byPrevalence = new double[plain.Length];

        var untouched = new Dictionary<(int Type, Route Route), AlikeLinks>();
        var toUndetected = new double[links.Length];
        for (var place = 0; place < links.Length; place++)
        {
            var total = Add(links[place], untouched);
            links[place].IsStrong = total > Strong;
            toUndetected[place] = evidence.IsCase(links[place].Unit) ? 0 : total;
        }

        foreach (var ((_, route), alike) in untouched)
        {
            AddDays(alike.First, route, alike.Multiple);
        }

        Targets = new WeightedUnits(Array.ConvertAll(links, link => link.Unit), toUndetected);
    }

    public ReadOnlySpan<Link> Links => links;

    /// <summary>The farm of each link. One that was never detected weighs its hazard, and any other nothing.</summary>
    public WeightedUnits Targets { get; }

    /// <summary>The number of farms that a course here is expected to infect, if none is infected yet.</summary>
    public double HazardOf(in Course course)
    {
        var sum = 0.0;
        for (var day = Math.Max(1, course.Start); day < course.Immune && Stages * day < plain.Length; day++)
        {
            var place = (Stages * day) + (day < course.Subclinical ? 0 : day < course.Clinical ? 1 : 2);
            sum += plain[place] + (prevalence is null ? 0 : byPrevalence[place] * course.PrevalenceOn(day, prevalence));
        }

        return sum;
    }

    /// <returns>The link's hazard over all the days and routes.</returns>
    private double Add(in Link link, Dictionary<(int Type, Route Route), AlikeLinks> untouched)
    {
        var total = 0.0;
        for (var route = Route.Direct; route < Route.Index; route++)
        {
            if (link.WeightOf(route) == 0)
            {
                continue;
            }

            if (route == Route.Movement || !evidence.Timeline.IsUntouched(link.Unit))
            {
                total += AddDays(link, route, factor: 1);
                continue;
            }

            var key = (evidence.Model.Landscape.Types[link.Unit], route);
            var alike = untouched.GetValueOrDefault(key) ?? new AlikeLinks(link, AddDays(link, route, factor: 0));
            untouched[key] = alike;
            var multiple = link.WeightOf(route) / alike.First.WeightOf(route);
            alike.Multiple += multiple;
            total += multiple * alike.HazardOfFirst;
        }

        return total;
    }

    /// <returns>The link's hazard over all the days, without the factor.</returns>
    private double AddDays(in Link link, Route route, double factor)
    {
        var timeline = evidence.Timeline;
        var rule = evidence.Hazards.RuleOf(source, link.Unit, route);
        var sums = rule.Prevalence is null ? plain : byPrevalence;
        var total = 0.0;
        for (var day = 1; day + rule.Delay <= timeline.Until; day++)
        {
            var susceptibility = timeline.Susceptibility(link.Unit, day + rule.Delay);
            var hazard = susceptibility * evidence.Hazards.Sent(source, link, route, day);
            total += hazard;
            sums[Stages * day] += rule.IfLatent ? factor * hazard : 0;
            sums[(Stages * day) + 1] += rule.IfSubclinical ? factor * hazard : 0;
            sums[(Stages * day) + 2] += factor * hazard;
        }

        return total;
    }

    /// <summary>Links to farms of one type that nothing was done to. They differ only in their weights.</summary>
    private sealed record AlikeLinks(Link First, double HazardOfFirst)
    {
        /// <summary>The sum of their weights, over that of the first.</summary>
        public double Multiple { get; set; }
    }
}
