using Holdfast.Livestock.Input.Native;

namespace Holdfast.Livestock.Input.Importing;

/// <summary>Makes the nodes of a native scenario. Null stands for a key that is left at its default.</summary>
internal static class Tree
{
    public static ValueSetting Number(Place place, double value) => new(place, Numbers.Write(value));

    public static ValueSetting? Flag(Place place, bool value, bool usual = false) =>
        value == usual ? null : new ValueSetting(place, value ? "true" : "false");

    public static ListSetting List(Place place, IEnumerable<Setting?> items) =>
        new(place, [.. items.OfType<Setting>()]);

    public static ListSetting Words(Place place, IEnumerable<string> words) =>
        List(place, words.Select(word => new ValueSetting(place, word)));

    /// <summary>Some production types: a lone name, a list, or nothing for all of them.</summary>
    public static Setting? Selection(Place place, IReadOnlyCollection<string> chosen, int typeCount) =>
        chosen.Count == 1 ? new ValueSetting(place, chosen.First())
        : chosen.Count == typeCount ? null
        : Words(place, chosen);

    /// <summary>An order, unless the native reader would arrive at it unaided.</summary>
    public static ListSetting? Order(Place place, IReadOnlyList<string> order, IEnumerable<string> usual) =>
        order.SequenceEqual(usual.Take(order.Count)) ? null : Words(place, order);

    public static ListSetting Points(Place place, IEnumerable<(Setting? X, Setting? Y)> points) => List(
        place,
        points.OrderBy(point => point.X.AsNumber()).Select(point => List(point.X?.Place ?? place, [point.X, point.Y])));

    public static Setting? Chart(Place place, IReadOnlyList<(Setting? X, Setting? Y)> points) =>
        points.Count == 1 ? points[0].Y : Points(place, points);

    public static MapSetting Histogram(Place place, IEnumerable<Setting?> edges, IEnumerable<Setting?> weights)
    {
        var bins = new MapSetting(place) { ["edges"] = List(place, edges), ["weights"] = List(place, weights) };
        return new MapSetting(place) { ["histogram"] = bins };
    }

    /// <summary>A map with an entry for each key whose value is not null.</summary>
    public static MapSetting Map(Place place, IEnumerable<string> keys, Func<string, Setting?> valueOf)
    {
        var map = new MapSetting(place);
        foreach (var key in keys)
        {
            map[key] = valueOf(key);
        }

        return map;
    }

    public static MapSetting? ByTrace(Place place, Func<Trace, Setting?> valueOf) =>
        Map(place, Keywords.Traces, word => valueOf(Array.Find(Trace.All, trace => trace.Keyword == word)!)).OrNull();

    public static double? AsNumber(this Setting? setting) => Numbers.Parse((setting as ValueSetting)?.Text);

    public static Setting? Unless(this Setting? setting, double usual) => setting.AsNumber() == usual ? null : setting;

    /// <summary>A period or a distance. ADSM takes a fixed one that is negative as 0.</summary>
    public static Setting? NotNegative(this Setting? setting) =>
        setting.AsNumber() < 0 ? Number(setting!.Place, 0) : setting;

    public static MapSetting? OrNull(this MapSetting map) => map.Entries.Count > 0 ? map : null;

    public static ListSetting? OrNull(this ListSetting list) => list.Items.Count > 0 ? list : null;
}
