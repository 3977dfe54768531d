namespace Holdfast.Livestock.Outputs.Methods;

/// <summary>Puts a scenario's values in words, with every figure as it was written.</summary>
internal static class Wording
{
    public static string List(IReadOnlyList<string> items) => items.Count switch
    {
        0 => "none",
        1 => items[0],
        _ => $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}",
    };

    public static string Of(Setting setting) => setting switch
    {
        ValueSetting value => value.Text,
        ListSetting { Items: [ListSetting { Items.Count: 2 }, ..] points } when points.TrueForAll(IsPoint) =>
            List(points.ConvertAll(point => string.Join(" at ", ((ListSetting)point).Items.Select(Of).Reverse()))),
        ListSetting list => List(list.Items.ConvertAll(item => item is ValueSetting ? Of(item) : $"({Of(item)})")),
        _ => List([.. ((MapSetting)setting).Entries.Select(entry => Of(entry.Key, entry.Value))]),
    };

    /// <summary>A map with one key is a distribution here.</summary>
    public static string OfQuantity(Setting setting) => setting is MapSetting { Entries: { Count: 1 } form }
        ? $"drawn from the {form.GetAt(0).Key} distribution with {Of(form.GetAt(0).Value)}"
        : Of(setting);

    public static string OfChanges(Setting set) =>
        string.Join("; ", ((MapSetting)set).Entries.Select(entry => $"{entry.Key} is {Of(entry.Value)}"));

    private static string Of(string key, Setting value) =>
        value is MapSetting ? $"{key} ({Of(value)})" : $"{key} {Of(value)}";

    private static bool IsPoint(Setting item) => item is ListSetting { Items: [ValueSetting x, ValueSetting] }
        && Input.Numbers.Parse(x.Text) is not null;
}
