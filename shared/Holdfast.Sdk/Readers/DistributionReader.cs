namespace Holdfast.Sdk.Readers;

/// <summary>Reads distributions, and lists of points, from a scenario.</summary>
public static class DistributionReader
{
    private const string Example = "Give a number, or one distribution such as {uniform: {min: 1, max: 3}}.";
    private const int MostPoints = 10_000;
    private const double Largest = 1e100;
    private const double LargestX = 1e9;

    /// <summary>The names that a scenario can give.</summary>
    public static IEnumerable<string> KnownNames =>
        DistributionFamily.All.Select(family => family.Name).Distinct().Concat(["piecewise", "histogram"]);

    /// <summary>
    /// Reads a fixed number of at least 0, or a name with its parameters, such as <c>{gamma: {shape: 2, scale:
    /// 60}}</c>. With no fallback it is required.
    /// </summary>
    public static Distribution Distribution(this SettingReader setting, Distribution? fallback = null)
    {
        switch (setting.Setting)
        {
            case null when fallback is not null:
                return fallback;
            case ValueSetting:
                return new FixedValue(setting.Number(null, 0, Largest));
            case MapSetting { Entries.Count: 1 }:
                return setting.Map(map => Named(map.Keys[0], map[map.Keys[0]])) ?? new FixedValue(0);
            default:
                setting.Error($"{setting.Name} is {(setting.IsGiven ? "not a distribution" : "missing")}.", Example);
                return new FixedValue(0);
        }
    }

    /// <summary>Reads up to 10,000 points, written <c>[[x, y], [x, y]]</c>, whose y is from 0 to a limit.</summary>
    /// <returns>The points in the order written, or null after an error.</returns>
    public static List<(double X, double Y)>? Points(this SettingReader setting, double maxY)
    {
        if (setting.Setting is not ListSetting { Items.Count: > 0 and <= MostPoints })
        {
            setting.Error(
                $"{setting.Name} is not a list of 1 to {MostPoints} points.",
                "Write it as [[x, y], [x, y]].");
            return null;
        }

        var points = setting.Items().Select(item => Point(item, maxY)).ToList();
        return points.Exists(point => double.IsNaN(point.X + point.Y)) ? null : points;
    }

    private static (double X, double Y) Point(SettingReader point, double maxY)
    {
        if (point.Setting is ListSetting && point.Items() is [var x, var y])
        {
            return (NumberOrNaN(x, -LargestX, LargestX), NumberOrNaN(y, 0, maxY));
        }

        point.Error($"{point.Name} is not a point.", "Write the points as [[x, y], [x, y]].");
        return (double.NaN, double.NaN);
    }

    private static Distribution? Named(string name, SettingReader parameters)
    {
        try
        {
            return name switch
            {
                "piecewise" => parameters.Points(Largest) is { } points ? new Piecewise(points) : null,
                "histogram" => parameters.Map(map => (Edges: List(map["edges"]), Weights: List(map["weights"])))
                    is ({ } edges, { } weights) ? new Histogram(edges, weights) : null,
                "normal" => Plain("gaussian", parameters),
                _ => Plain(name, parameters),
            };
        }
        catch (ArgumentException refusal)
        {
            parameters.Error($"{parameters.Name} is impossible.", refusal.Message);
            return null;
        }
    }

    private static Distribution? Plain(string name, SettingReader parameters)
    {
        // The lognormal has two forms, which the keys tell apart.
        var written = parameters.Setting as MapSetting;
        var family = DistributionFamily.All
            .Where(candidate => candidate.Name == name)
            .MaxBy(candidate => candidate.Keys.Count(key => written?[key] is not null));
        if (family is null)
        {
            parameters.Error($"There is no distribution '{name}'.", Spelling.Suggest(name, KnownNames));
            return null;
        }

        var values = parameters.Map(map => Array.ConvertAll(family.Keys, key => NumberOrNaN(map[key])));
        return Array.Exists(values, double.IsNaN) ? null : family.Create(values);
    }

    private static List<double>? List(SettingReader setting)
    {
        if (setting.Setting is not ListSetting { Items.Count: <= MostPoints })
        {
            setting.Error($"{setting.Name} is not a list of up to {MostPoints} numbers.", "Write it as [1, 2].");
            return null;
        }

        var values = setting.Items().Select(item => NumberOrNaN(item)).ToList();
        return values.Exists(double.IsNaN) ? null : values;
    }

    private static double NumberOrNaN(SettingReader setting, double min = -Largest, double max = Largest) =>
        setting.Number(setting.IsGiven ? double.NaN : null, min, max) is var value && setting.IsGiven
            ? value
            : double.NaN;
}
