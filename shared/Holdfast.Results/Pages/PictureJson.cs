using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Holdfast.Results.Studies;
using Holdfast.Results.Summaries;

namespace Holdfast.Results.Pages;

/// <summary>What the pages need to draw bands, distributions and maps. Long arrays are packed in base 64.</summary>
internal static class PictureJson
{
    private const int MostBars = 30;

    public static ReadOnlyMemory<byte> Join(List<Picture> pictures)
    {
        var byKind = pictures.OrderByDescending(each => each.IsLeading).ToLookup(each => each.Kind, each => each.Text);
        string All(PictureKind kind) => string.Join(',', byKind[kind]);

        var map = byKind.Contains(PictureKind.Map) ? $",\"map\":{All(PictureKind.Map)}" : "";
        var found = Findings.Join(byKind[PictureKind.Findings]);
        var findings = found is { Tables: [], Plots: [], Notes: [] } ? "" : $",\"findings\":{found.ToJson()}";
        return Encoding.UTF8.GetBytes(
            $"{{\"bands\":[{All(PictureKind.Band)}],\"distributions\":[{All(PictureKind.Bars)}],"
            + $"\"outcomes\":{{{All(PictureKind.Figures)}}}{map}{findings}}}");
    }

    /// <summary>Each point is the step, the mean, and the five percentiles.</summary>
    public static Picture Band(string title, string axis, List<CurvePoint> points, int column)
    {
        var rows =
            from point in Curves.Thin(points)
            let figures = point.Statistics[column]
            where figures.Count > 0
            select Numbers([point.Step, figures.Mean, .. figures.Percentiles]);
        var band = new JsonObject { ["title"] = title, ["axis"] = axis, ["points"] = new JsonArray([.. rows]) };
        return new(PictureKind.Band, band.ToJsonString());
    }

    /// <summary>A headline's bars, and its 5th, 50th and 95th percentiles with the share that is censored.</summary>
    public static IEnumerable<Picture> Of(Distribution distribution)
    {
        if (distribution.Values.Distinct().Skip(1).Any())
        {
            yield return new(PictureKind.Bars, Bars(distribution).ToJsonString());
        }

        var (p5, median, p95, censored) = distribution.Figures;
        var figures = Numbers([p5 ?? 0, median ?? 0, p95 ?? 0, censored]).ToJsonString();
        yield return new(PictureKind.Figures, $"{JsonValue.Create(distribution.Name).ToJsonString()}:{figures}");
    }

    public static Picture Map(RiskTable risks)
    {
        var histories = risks.Histories;
        var counts = new List<int>();
        foreach (var (place, _) in risks.Touched)
        {
            counts.Add(place);
            counts.AddRange(histories.RisksOf(place));
        }

        var zones =
            risks.Table.Map!.Zones.Select(each => new JsonObject { ["name"] = each.Name, ["km"] = each.RadiusKm });
        var map = new JsonObject
        {
            ["positions"] = Pack(risks.Positions),
            ["ids"] = new JsonArray([.. risks.Touched.Select(each => each.Id)]),
            ["risks"] = Pack(counts),
            ["starts"] = Pack(risks.Touched.ConvertAll(each => histories.CountStartsAt(each.Place))),
            ["other-ids"] = new JsonArray([.. risks.Untouched ?? []]),
            ["replayed"] = histories.Largest,
            ["last-step"] = risks.LastStep,
            [Version1Tables.LastStepKey] = risks.LastStep,
            ["step"] = risks.Table.Columns[0].Name,
            ["file"] = ResultNames.OfTable(risks.Table.Name),
            ["legend"] = JsonSerializer.SerializeToNode(risks.Legend, JsonWriters.Default.LegendPlan),
            ["cut-short"] = histories.RowsOfLargest.Count == Histories.MostReplayed,
            ["history"] = Pack(histories.RowsOfLargest),
            ["zones"] = new JsonArray([.. zones]),
        };
        return new(PictureKind.Map, map.ToJsonString());
    }

    private static JsonObject Bars(Distribution distribution)
    {
        var (_, label, values, _) = distribution;
        var least = (values.Max() - values.Min()) / MostBars;
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var width = power * Array.Find([1, 2, 5, 10], digit => power * digit >= least || digit == 10);
        width = Array.TrueForAll(values, double.IsInteger) ? Math.Max(1, width) : width;
        var first = Math.Floor(values.Min() / width);
        var bars = new double[MostBars + 2];
        foreach (var value in values)
        {
            bars[Math.Clamp((int)(Math.Floor(value / width) - first), 0, bars.Length - 1)]++;
        }

        var counts = Numbers(bars.AsSpan().TrimEnd(0).ToArray());
        return new JsonObject { ["title"] = label, ["scale"] = Numbers([first * width, width]), ["counts"] = counts };
    }

    private static JsonValue Pack<T>(List<T> items)
        where T : struct =>
        JsonValue.Create(
            MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(items)).ToArray(),
            JsonWriters.Default.ByteArray)!;

    private static JsonArray Numbers(double[] numbers) =>
        new([.. numbers.Select(number => double.IsFinite(number) ? number : 0)]);
}
