using Holdfast.Livestock.Input.Importing;
using Holdfast.Livestock.Input.Native;

namespace Holdfast.Livestock.Input.Adsm;

/// <summary>Translates the charts and distributions to which a row refers. A NULL reference gives null.</summary>
internal static class AdsmFunctions
{
    public static Setting? Chart(this AdsmRow row, string column) =>
        Points(row, column) is var (place, points) ? Tree.Chart(place, points) : null;

    public static Setting? RequiredChart(this AdsmRow row, string column) =>
        row.Required(column) is null ? null : row.Chart(column);

    public static Setting? Distribution(this AdsmRow row, string column) =>
        row.Follow(column, "probabilitydensityfunction") is { } function ? Translate(function) : null;

    public static Setting? RequiredDistribution(this AdsmRow row, string column) =>
        row.Required(column) is null ? null : row.Distribution(column);

    private static Setting? Translate(AdsmRow function)
    {
        var type = function.Text("equation_type");
        if (Array.Find(DistributionForm.All, form => form.AdsmType == type) is { } plain)
        {
            return plain.ToSetting(function.Place, plain.AdsmColumns.Select(function.Required));
        }

        switch (type)
        {
            case "Fixed Value":
                return function.Required("mode").NotNegative();
            case "Piecewise":
                return new MapSetting(function.Place) { ["piecewise"] = Tree.Points(function.Place, Graph(function)) };
            case "Histogram":
                var bins = Graph(function);
                return Tree.Histogram(function.Place, bins.Select(bin => bin.X), bins.SkipLast(1).Select(bin => bin.Y));
            default:
                var known = DistributionForm.All.Select(form => form.AdsmType).OfType<string>();
                function.Error(
                    "equation_type",
                    $"There is no distribution {Names.Quote(type)}.",
                    Spelling.Suggest(type, ["Fixed Value", "Piecewise", "Histogram", .. known]));
                return null;
        }
    }

    private static List<(Setting? X, Setting? Y)> Graph(AdsmRow function) =>
        function.Required("graph_id") is null ? [] : Points(function, "graph_id")?.Points ?? [];

    private static (Place Place, List<(Setting? X, Setting? Y)> Points)? Points(AdsmRow row, string column)
    {
        if (row.Follow(column, "relationalfunction") is not { } chart)
        {
            return null;
        }

        var points = chart.Referrers("relationalpoint", "relational_function_id")
            .Select(point => (X: (Setting?)point.Required("x"), Y: (Setting?)point.Required("y")))
            .OrderBy(point => point.X.AsNumber());
        return (chart.Place, [.. points]);
    }
}
