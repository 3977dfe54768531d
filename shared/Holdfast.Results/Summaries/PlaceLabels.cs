using Holdfast.Results.Tables;

namespace Holdfast.Results.Summaries;

/// <summary>Reads what places can be grouped by: the legend's attributes that are text, and the map's labels.</summary>
internal sealed class PlaceLabels(TablePlan histories)
{
    private readonly IReadOnlyList<ColumnPlan> attributes = Version1Tables.LegendOf(histories).Attributes;
    private readonly IReadOnlyList<string> labels = histories.Map!.Labels ?? [];

    public List<string> Names => field ??=
        [.. attributes.Where(each => each.Kind == CellKind.Text).Select(each => each.Name), .. labels];

    public static string Capitalise(string name) => char.ToUpperInvariant(name[0]) + name[1..];

    /// <param name="line">A row of the file of places.</param>
    /// <returns>A value for each of <see cref="Names"/>.</returns>
    public List<string> Read(ReadOnlySpan<byte> line)
    {
        var values = new List<string>(Names.Count);
        var cells = new LineCells(line);
        cells.Raw();
        foreach (var attribute in attributes)
        {
            if (attribute.Kind == CellKind.Text)
            {
                values.Add(cells.Text());
            }
            else
            {
                cells.Raw();
            }
        }

        var rest = new List<string>();
        while (labels.Count > 0 && !cells.IsAtEnd)
        {
            rest.Add(cells.Text());
        }

        values.AddRange(labels.Select((_, place) => rest.ElementAtOrDefault(rest.Count - labels.Count + place) ?? ""));
        return values;
    }
}
