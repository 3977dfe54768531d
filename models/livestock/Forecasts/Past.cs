using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Forecasts;

/// <summary>What one farm's infection adds to a past that lacks it.</summary>
internal sealed class Influence(Infected farm)
{
    public Infected Farm => farm;

    public List<(Infected Other, Pressure Pressure)> OnOthers { get; } = [];

    public Pressure OnItself { get; set; }

    /// <summary>
    /// The hazard that the population escapes because of it, less that which it no longer has to escape.
    /// </summary>
    public double Escaped { get; set; }

    /// <summary>The sum, over the other farms, of the chance that each would propose this farm and day.</summary>
    public double Proposed { get; set; }

    /// <summary>The logarithm of the factor by which it multiplies the past's likelihood.</summary>
    public double Gain { get; set; }
}

/// <summary>
/// The infections of the known days, and their likelihood. That is a product: for each infected farm, the chance of its
/// infection and its record; and for each farm and day before infection, the chance of escaping.
/// </summary>
internal sealed class Past(Evidence evidence)
{
    private readonly Hazards hazards = evidence.Hazards;
    private readonly ControlTimeline timeline = evidence.Timeline;
    private readonly HashSet<int> units = [];

    /// <summary>In an order that depends only on what has been done to it.</summary>
    public List<Infected> Farms { get; } = [];

    /// <summary>The number of infections that its sources are expected to have caused.</summary>
    public double Escaped { get; private set; }

    public bool Has(int unit) => units.Contains(unit);

    /// <summary>For a farm that is not in the past. It holds until the past changes.</summary>
    public Influence Measure(Infected farm)
    {
        var influence = new Influence(farm) { Escaped = farm.Reach.HazardOf(farm.Course) };
        foreach (var other in Farms)
        {
            AddSent(influence, other);
            AddReceived(influence, other);
        }

        return influence;
    }

    /// <summary>Measures it, and what it would gain.</summary>
    public Influence Weigh(Infected farm) => WithGain(Measure(farm));

    public void Add(Influence influence)
    {
        influence.OnOthers.ForEach(each => each.Other.Pressure += each.Pressure);
        influence.Farm.Pressure = influence.OnItself;
        Escaped += influence.Escaped;
        Farms.Add(influence.Farm);
        units.Add(influence.Farm.Unit);
    }

    /// <returns>What adding it again would gain.</returns>
    public Influence Remove(Infected farm)
    {
        Farms.Remove(farm);
        units.Remove(farm.Unit);
        var influence = Measure(farm);
        influence.OnOthers.ForEach(each => each.Other.Pressure -= each.Pressure);
        Escaped -= influence.Escaped;
        return WithGain(influence);
    }

    /// <summary>What one source brings a farm by one route, on the day of that farm's infection.</summary>
    public Pressure PressureBy(Infected source, in Link link, Route route, Infected farm)
    {
        var hazard = hazards.Arriving(source.Unit, source.Course, link, route, farm.Day);
        hazard = hazard == 0 ? 0 : hazard * timeline.Susceptibility(farm.Unit, farm.Day);
        return hazard == 0 ? default : new(hazard, hazard * evidence.Detection.LikelihoodVia(source.Unit, route, farm));
    }

    private static Influence WithGain(Influence influence)
    {
        const double Large = 1e100;
        var product = influence.Farm.LikelihoodUnder(influence.OnItself);
        var gain = -influence.Escaped;
        foreach (var (other, added) in influence.OnOthers)
        {
            product *= other.LikelihoodUnder(other.Pressure + added) / other.LikelihoodUnder(other.Pressure);
            if (product > Large)
            {
                gain += PortableMath.Log(product);
                product = 1;
            }
        }

        influence.Gain = gain + PortableMath.Log(product);
        return influence;
    }

    private void AddSent(Influence influence, Infected other)
    {
        var farm = influence.Farm;
        if (other.Day <= farm.LastArrival && farm.Reach.Targets.Find(other.Unit) is >= 0 and var place)
        {
            ref readonly var link = ref farm.Reach.Links[place];
            influence.Escaped -= HazardOnceInfected(farm, link, other);
            if (PressureOn(other, farm, link) is { Hazard: > 0 } pressure)
            {
                influence.OnOthers.Add((other, pressure));
            }
        }
    }

    private void AddReceived(Influence influence, Infected other)
    {
        var farm = influence.Farm;
        if (farm.Day <= other.LastArrival && other.Reach.Targets.Find(farm.Unit) is >= 0 and var place)
        {
            ref readonly var link = ref other.Reach.Links[place];
            influence.Escaped -= HazardOnceInfected(other, link, farm);
            influence.OnItself += PressureOn(farm, other, link);
            var first = Math.Max(1, other.Course.Start);
            var days = other.LastArrival - first + 1;
            influence.Proposed += farm.Day >= first ? other.Reach.Targets.ChanceAt(place) / days : 0;
        }
    }

    private Pressure PressureOn(Infected farm, Infected source, in Link link)
    {
        var sum = default(Pressure);
        for (var route = Route.Direct; route < Route.Index && !farm.IsIndex && farm.Day > source.Day; route++)
        {
            sum += link.WeightOf(route) == 0 ? default : PressureBy(source, link, route, farm);
        }

        return sum;
    }

    /// <summary>The part of a source's whole hazard that falls on a farm from the day of its infection on.</summary>
    private double HazardOnceInfected(Infected source, in Link link, Infected farm)
    {
        var sum = 0.0;
        for (var route = Route.Direct; route < Route.Index && link.IsStrong; route++)
        {
            sum += link.WeightOf(route) == 0 ? 0 : hazards.ArrivingFrom(farm.Day, source, link, route);
        }

        return sum;
    }
}
