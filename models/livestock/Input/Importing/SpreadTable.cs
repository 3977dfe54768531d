namespace Holdfast.Livestock.Input.Importing;

/// <summary>Which set of parameters governs each pair of production types. The last one assigned wins.</summary>
/// <typeparam name="T">Where the file keeps a set: a row or an element.</typeparam>
internal sealed class SpreadTable<T>(IReadOnlyList<string> types)
    where T : class
{
    private readonly Dictionary<(string Source, string Recipient), T> sets = [];

    public void Assign(string source, string recipient, T set) => sets[(source, recipient)] = set;

    /// <summary>The native list, in which pairs that share a set share an entry wherever they can.</summary>
    public ListSetting? ToList(Place place, Func<T, MapSetting> translate)
    {
        var rows = types.SelectMany(source => types
            .Where(recipient => sets.ContainsKey((source, recipient)))
            .GroupBy(recipient => sets[(source, recipient)])
            .Select(group => new Row(source, group.Key, [.. group])));
        var alike = rows.GroupBy(row => (row.Set, string.Join('\n', row.Recipients)));
        return Tree.List(place, alike.Select(group => Entry([.. group], translate))).OrNull();
    }

    private MapSetting Entry(List<Row> rows, Func<T, MapSetting> translate)
    {
        var parameters = translate(rows[0].Set);
        var entry = new MapSetting(parameters.Place)
        {
            ["from"] = Tree.Selection(parameters.Place, rows.ConvertAll(row => row.Source), types.Count),
            ["to"] = Tree.Selection(parameters.Place, rows[0].Recipients, types.Count),
        };
        foreach (var (key, value) in parameters.Entries)
        {
            entry[key] = value;
        }

        return entry;
    }

    private sealed record Row(string Source, T Set, List<string> Recipients);
}
