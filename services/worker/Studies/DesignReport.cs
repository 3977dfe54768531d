using System.Globalization;
using Holdfast.Results.Studies;

namespace Holdfast.Worker.Studies;

/// <summary>Describes a study's outcomes over its points, and plots each against each key.</summary>
internal static class DesignReport
{
    private const int MostDots = 1000;
    private const int MostPlots = 24;

    public static void Write(StudyPoints points, StudyTables tables, Findings findings)
    {
        var rows =
            from outcome in tables.Means
            let known = outcome.Value.Index().Where(each => !double.IsNaN(each.Item)).ToList()
            where known.Count > 0
            let least = known.MinBy(each => each.Item)
            let greatest = known.MaxBy(each => each.Item)
            select (string[])
            [
                outcome.Key, Findings.Format(least.Item), $"{least.Index + 1}", Findings.Format(greatest.Item),
                $"{greatest.Index + 1}",
            ];
        string[] headings = ["Outcome", "Least", "At point", "Greatest", "At point"];
        findings.Tables.Add(new("Means of the points", headings, [.. rows]));
        AddScatterPlots(points.Plan, point => points.ValuesAt(point), tables, findings);
    }

    public static void AddScatterPlots(
        StudyPlan plan,
        Func<int, string[]> valuesAt,
        StudyTables tables,
        Findings findings)
    {
        // A fixed stride could fall in step with the rows of a grid.
        var random = RandomKey.Of(0, 0).Stream();
        var count = Math.Min(MostDots, plan.Points);
        var shown = Enumerable.Range(0, count)
            .Select(dot => (int)((dot + random.NextUniform()) * plan.Points / count))
            .Select(point => (Point: point, Values: valuesAt(point)))
            .ToList();
        var plots =
            from outcome in tables.Means
            where outcome.Value.Where(double.IsFinite).Distinct().Skip(1).Any()
            from key in plan.Keys.Index()
            let dots = shown.ConvertAll(each => (each.Values[key.Index], outcome.Value[each.Point]))
            select Scatter(outcome.Key, key.Item, dots) with
            {
                IsLogarithmic = plan.Ranges.ElementAtOrDefault(key.Index)?.Kind == RangeKind.LogUniform,
            };
        findings.Plots.AddRange(plots.Take(MostPlots));
    }

    /// <summary>A key whose values are not all numbers gets a row for each, with the outcome across.</summary>
    private static Plot Scatter(string outcome, string key, List<(string Value, double Mean)> dots)
    {
        static double Parse(string text) =>
            double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
        var title = $"{outcome} by {key}";
        if (dots.TrueForAll(dot => double.IsFinite(Parse(dot.Value))))
        {
            var numbers = dots.ConvertAll(dot => (double[])[Parse(dot.Value), dot.Mean]);
            return new Plot(title, key, outcome, [Dots(numbers)]);
        }

        var rows = dots.Select(dot => dot.Value).Distinct().Take(MostPlots).ToList();
        var listed = dots.Where(dot => rows.Contains(dot.Value))
            .Select(dot => (double[])[dot.Mean, rows.IndexOf(dot.Value)]);
        return new Plot(title, outcome, "", [Dots([.. listed])]) { Rows = rows };
    }

    private static Series Dots(List<double[]> points) => new(SeriesKind.Dots, "Points", points);
}
