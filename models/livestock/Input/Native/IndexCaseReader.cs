using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Input.Populations;
using Holdfast.Livestock.Input.Populations.Columns;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Native;

/// <summary>Reads <c>initial-infections</c>, and finds the farms that it may choose.</summary>
internal sealed class IndexCaseReader(LivestockParameters parameters, Population population)
{
    private const string Size = "size";
    private const int MostIndexCases = 10_000;

    private readonly Unit[] units = population.Units;

    /// <returns>Null after an error.</returns>
    public IndexCaseRule? Read(SettingReader setting) => setting.Map(map =>
    {
        var count = map["count"].Integer(1, 1, MostIndexCases);
        var state = UnitState.Latent + (byte)map["state"].Choice(Keywords.InfectedStates, 0);
        var candidates = Enumerable.Range(0, units.Length).Where(CanBeInfected).ToList();
        var matches = map["where"].Map(where => where.Keys.Select(key => Keep(candidates, key, where[key])).ToList());
        var isInArea = !map["area"].IsGiven || map["area"].Map(area => KeepInside(candidates, area, map["area"]));
        var isNarrowed = isInArea && !matches.Contains(false);
        var weightOf = ReadWeight(map["weight"], candidates);
        candidates.RemoveAll(unit => !(weightOf(unit) > 0));
        if (isNarrowed && candidates.Count < count)
        {
            setting.Error(
                $"{setting.Name} needs {count:N0} of the farms, but {candidates.Count:N0} can be chosen.",
                "Lower count, or allow more. A farm must be susceptible, weigh above 0 and have a disease.");
        }

        return candidates.Count < count
            ? null
            : new IndexCaseRule(count, [.. candidates], [.. candidates.Select(weightOf)], state);
    });

    private static bool Narrow(List<int> candidates, Predicate<int> matches, SettingReader filter)
    {
        if (candidates.RemoveAll(unit => !matches(unit)) > 0 && candidates.Count == 0)
        {
            filter.Error(
                $"{filter.Name} leaves no farm that can be an index case.",
                "A farm must match every filter, be susceptible, and be of a type with a disease.");
        }

        return candidates.Count > 0;
    }

    private bool CanBeInfected(int unit) => (units[unit].IsInfected || units[unit].State == UnitState.Susceptible)
        && parameters.Types[units[unit].Type].Disease is not null;

    private UnitAttribute? FindAttribute(string name) =>
        population.Attributes.FirstOrDefault(attribute => attribute.Name == name)
        ?? population.Attributes.FirstOrDefault(attribute => Heading.Fold(attribute.Name) == Heading.Fold(name));

    private bool Keep(List<int> candidates, string name, SettingReader filter)
    {
        Func<int, string>? valueOf = Heading.Fold(name) switch
        {
            "type" or "productiontype" => unit => parameters.Types[units[unit].Type].Name,
            "id" => unit => units[unit].Id,
            _ => FindAttribute(name) is { } attribute ? unit => attribute.Values[unit] : null,
        };
        if (valueOf is null)
        {
            var known = population.Attributes.Select(attribute => attribute.Name).Concat(["type", "id"]);
            filter.Error($"The farms have no attribute {Names.Quote(name)}.", Spelling.Suggest(name, known));
            return false;
        }

        var present = Enumerable.Range(0, units.Length).Select(valueOf).Distinct().ToLookup(Names.Normalise);
        var wanted = filter.OneOrMany().Select(item => (Item: item, Name: Names.Normalise(item.Text()))).ToList();
        var unknown = wanted.FindAll(each => !present.Contains(each.Name));
        foreach (var (item, value) in unknown)
        {
            item.Error(
                $"No farm has the {name} {Names.Quote(value)}.",
                Spelling.Suggest(value, present.Select(group => group.Key).Take(Limits.MostPoints)));
        }

        var matching = wanted.SelectMany(each => present[each.Name]).ToHashSet();
        return unknown.Count == 0 && Narrow(candidates, unit => matching.Contains(valueOf(unit)), filter);
    }

    private bool KeepInside(List<int> candidates, MapReader area, SettingReader filter)
    {
        var projection = Projection.For(population);
        Point Project(double latitude, double longitude) =>
            projection.Project(latitude, longitude) is var (x, y) ? new Point(x, y) : default;

        var centre = Project(area["latitude"].Number(null, -90, 90), area["longitude"].Number(null, -360, 360));
        var reach = area["radius"].Km() + Point.Tolerance;
        bool IsInside(int unit) => (Project(units[unit].Latitude, units[unit].Longitude) - centre).Length <= reach;
        return Narrow(candidates, IsInside, filter);
    }

    private Func<int, double> ReadWeight(SettingReader setting, List<int> candidates)
    {
        var name = setting.Text(fallback: "");
        if (name.Length == 0 || name == Size)
        {
            return unit => name == Size ? units[unit].Size : 1;
        }

        if (FindAttribute(name) is not { Values: var values })
        {
            var known = population.Attributes.Select(attribute => attribute.Name).Prepend(Size);
            setting.Error($"The farms have no attribute {Names.Quote(name)}.", Spelling.Suggest(name, known));
            return _ => 1;
        }

        // A weight such as 1.250 is far more likely to have decimals than thousands.
        double? WeightOf(int unit) => Numbers.Parse(values[unit]) ?? CellNumbers.Count(values[unit], decimalMark: null);

        if (candidates.FindIndex(unit => WeightOf(unit) is not >= 0) is >= 0 and var bad)
        {
            setting.Error(
                $"The {name} of the farm {Names.Quote(units[candidates[bad]].Id)} is "
                    + $"{Names.Quote(values[candidates[bad]])}.",
                "As a weight, it must be a number of at least 0, with no separator of thousands.");
        }

        return unit => WeightOf(unit) ?? 1;
    }
}
