using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>Says what was understood of a population, so that the user can hold it against what was meant.</summary>
internal static class PopulationSummary
{
    private const int MostListed = 20;
    private const int MostValuesListed = 4;
    private const double KmPerDegree = 111.2;

    public static IEnumerable<InputFact> Describe(LivestockScenario scenario, FieldSources? sources)
    {
        var parameters = scenario.Parameters;
        var units = scenario.Population.Units;
        var isLeftToChance =
            scenario is { IndexCases: not null } or { IsForecast: true, Population.HasInfected: false };
        return
        [
            .. sources is null ? [] : Columns(sources, units.Length),
            .. scenario.Population.Attributes.Select(Describe),
            .. Types(units, parameters.Types),
            .. Extent(units),
            .. isLeftToChance ? [] : Infected(units, parameters.Types),
        ];
    }

    private static InputFact Describe(UnitAttribute attribute)
    {
        var values = attribute.Values.Distinct().ToList();
        var some = string.Join(", ", values.Take(MostValuesListed).Select(Names.Quote));
        var more = values.Count > MostValuesListed ? ", ..." : "";
        return new InputFact("Attributes", attribute.Name, $"{Count(values.Count, "value")}: {some}{more}");
    }

    private static IEnumerable<InputFact> Columns(FieldSources sources, int units)
    {
        if (sources.Sheet is { } sheet)
        {
            yield return new InputFact("Sheets", "read", Names.Quote(sheet));
            yield return new InputFact("Sheets", "not read", Listed([.. sources.OtherSheets.Select(Names.Quote)]));
        }

        foreach (var field in UnitFields.All)
        {
            var source = sources.Used[(int)field];
            var words = field switch
            {
                UnitField.Id when sources.NumberedUnits == units => "none, so the farms are numbered from 1",
                UnitField.Id when sources.NumberedUnits > 0 =>
                    $"{source}, or the place in the file for {Count(sources.NumberedUnits, "farm")} with none",
                UnitField.State => source ?? "none, so all farms start susceptible",
                _ => source ?? "none",
            };
            yield return new InputFact("Columns", field.Key(), words);
        }

        yield return new InputFact("Columns", "other", Listed(sources.Unused));
    }

    private static IEnumerable<InputFact> Types(Unit[] units, IReadOnlyList<ProductionType> types)
    {
        var sizes = units.ToLookup(unit => unit.Type, unit => (long)unit.Size);
        foreach (var (position, type) in types.Index())
        {
            var herds = sizes[position];
            var range = herds.Count() > 1 ? $", {herds.Min():N0} to {herds.Max():N0} a farm" : "";
            yield return new InputFact(
                "Production types",
                type.Name,
                $"{Count(herds.Count(), "farm")}, {Count(herds.Sum(), "animal")}{range}");
        }
    }

    private static IEnumerable<InputFact> Extent(Unit[] units)
    {
        var south = units.Min(unit => unit.Latitude);
        var north = units.Max(unit => unit.Latitude);

        // Measured from one farm, so that a population may lie across the date line.
        var origin = units[0].Longitude;
        var offsets = units.Select(unit => Math.IEEERemainder(unit.Longitude - origin, 360));
        var west = origin + offsets.Min();
        var east = origin + offsets.Max();

        var height = (north - south) * KmPerDegree;
        var width = (east - west) * KmPerDegree * PortableMath.Cos(double.DegreesToRadians((south + north) / 2));
        return
        [
            new("Extent", "latitude", $"{Angle(south, "NS")} to {Angle(north, "NS")}, about {height:#,0.#} km"),
            new("Extent", "longitude", $"{Angle(west, "EW")} to {Angle(east, "EW")}, about {width:#,0.#} km"),
        ];
    }

    private static IEnumerable<InputFact> Infected(Unit[] units, IReadOnlyList<ProductionType> types)
    {
        var infected = Array.FindAll(units, unit => unit.IsInfected);
        var topic = $"Infected at the start: {Count(infected.Length, "farm")}";
        foreach (var unit in infected.Take(MostListed))
        {
            yield return new InputFact(
                topic,
                unit.Id,
                $"{unit.State.ToString().ToLowerInvariant()}, {types[unit.Type].Name}, {Count(unit.Size, "animal")}, "
                    + $"at {Angle(unit.Latitude, "NS")} {Angle(unit.Longitude, "EW")}");
        }

        if (infected.Length is 0 or > MostListed)
        {
            var rest = infected.Length == 0 ? "none" : $"and {infected.Length - MostListed:N0} more";
            yield return new InputFact(topic, rest, "");
        }
    }

    /// <param name="sides">The letters for the positive side and the negative one.</param>
    private static string Angle(double degrees, string sides)
    {
        var within = Math.IEEERemainder(degrees, 360);
        return $"{Math.Abs(within):0.####}° {sides[within < 0 ? 1 : 0]}";
    }

    private static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    private static string Listed(IReadOnlyList<string> names) => names.Count == 0 ? "none" : string.Join(", ", names);
}
