using System.IO.Enumeration;
using Holdfast.Engine;

namespace Holdfast.Scenarios;

/// <summary>Reads <c>outputs</c>: which optional tables are written, and with which columns.</summary>
internal static class OutputKeys
{
    /// <returns>The names of the optional tables that are wanted, and a plan for each of the model's tables.</returns>
    public static (List<string> Wanted, List<TablePlan> Tables) Read(
        MapReader keys,
        Model model,
        EventSettings events)
    {
        var wanted = model.Tables.Where(table => table.IsOptional && keys[table.Name].Flag());
        var tables = keys["columns"].Map(choices => model.Tables.Select(table => PlanOf(table, choices)).ToList());
        if (model is EntityModel { OverTime.Index: var overTime })
        {
            tables[overTime] = tables[overTime] with { WarmUp = events.WarmUp };
        }

        return ([.. wanted.Select(table => table.Name)], tables);
    }

    private static TablePlan PlanOf(Table table, MapReader choices) =>
        new(table.Name, table.IsInDigest, [.. table.Columns.Select(PlanOf)])
        {
            // The summaries need every column of histories and of a tree.
            Chosen = table is { Map: null, Tree: null } && choices[table.Name] is { IsGiven: true } names
                ? Choose(table, names)
                : null,
            HoldsCurves = table.HoldsCurves,
            Map = table.Map is { } map ? PlanOf(map) : null,
            Tree = table.Tree is { } tree ? new TreePlan(tree.CausesTitle, tree.OffspringTitle) : null,
        };

    private static MapPlan PlanOf(MapLayout map) => new(
        map.Places,
        [.. map.Zones.Select(zone => new MapZone(zone.Name, zone.RadiusKm))],
        map.Legend is { } legend ? PlanOf(legend) : null)
    {
        Labels = map.Labels,
    };

    private static LegendPlan PlanOf(MapLegend legend) => new(
        legend.Place,
        legend.Places,
        legend.Episode,
        [.. legend.Attributes.Select(PlanOf)],
        [.. legend.Events.Select(PlanOf)],
        [.. legend.States.Select(each => new StatePlan(each.Name, each.Label, $"{each.Colour}".ToLowerInvariant()))],
        legend.Focus,
        legend.Caption);

    private static EventPlan PlanOf(MapEvent happening) =>
        new(happening.Name, happening.State, happening.Then, happening.From) { MapTitle = happening.MapTitle };

    private static ColumnPlan PlanOf(Column column) => new(column.Name, KindOf(column.Type))
    {
        Headline = column.Headline,
        Explanation = column.Explanation,
        IsPerStep = column.IsPerStep,
        IsCharted = column.IsCharted,
        IsLeading = column.IsLeading,
        RankingOrder = column.RankingOrder ?? 0,
        IsOutsideDigest = column.IsOutsideDigest,
        CensoredIf = column.Censoring?.Flag,
        CensoredAt = column.Censoring?.Bound,
    };

    private static CellKind KindOf(ColumnType type) => type switch
    {
        ColumnType.Integer => CellKind.WholeNumber,
        ColumnType.Real => CellKind.Real,
        _ => CellKind.Text,
    };

    private static List<int> Choose(Table table, SettingReader names)
    {
        var chosen = new SortedSet<int>(table.HoldsCurves ? [0] : []);
        foreach (var item in names.Items())
        {
            var pattern = item.Text();
            var matches = Enumerable.Range(0, table.Columns.Count)
                .Where(place => FileSystemName.MatchesSimpleExpression(pattern, table.Columns[place].Name, false))
                .ToList();
            if (matches.Count == 0 && pattern != "Run")
            {
                item.Error(
                    $"The table '{table.Name}' has no column '{pattern}'.",
                    Spelling.Suggest(pattern, table.Columns.Select(column => column.Name)));
            }

            chosen.UnionWith(matches);
        }

        // Without these a summary could not tell a final value from a lower bound.
        var needed = chosen.Select(place => table.Columns[place].Censoring)
            .SelectMany(censoring => (string?[])[censoring?.Flag, censoring?.Bound])
            .ToHashSet();
        var places = Enumerable.Range(0, table.Columns.Count);
        chosen.UnionWith(places.Where(place => needed.Contains(table.Columns[place].Name)));
        return [.. chosen];
    }
}
