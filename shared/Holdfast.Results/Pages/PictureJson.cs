using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Holdfast.Results.Summaries;

namespace Holdfast.Results.Pages;

/// <summary>What the pages need to draw bands, distributions and maps. Long arrays are packed in base 64.</summary>
internal static class PictureJson
{
    private const int MostBars = 30;
    private const int MostPoints = 1000;

    public static ReadOnlyMemory<byte> Join(List<Picture> pictures)
    {
        var byKind = pictures.OrderByDescending(each => each.IsLeading).ToLookup(each => each.Kind, each => each.Text);
        string All(PictureKind kind) => string.Join(',', byKind[kind]);

        var map = byKind.Contains(PictureKind.Map) ? $",\"map\":{All(PictureKind.Map)}" : "";
        return Encoding.UTF8.GetBytes(
            $"{{\"bands\":[{All(PictureKind.Band)}],\"distributions\":[{All(PictureKind.Bars)}],"
            + $"\"outcomes\":{{{All(PictureKind.Figures)}}}{map}}}");
    }

    /// <summary>Each point is the step, the mean, and the five percentiles.</summary>
    public static Picture Band(string title, string axis, List<CurvePoint> points, int column) =>
        new(PictureKind.Band, ToJson(json =>
        {
            json.WriteStartObject();
            json.WriteString("title", title);
            json.WriteString("axis", axis);
            json.WriteStartArray("points");
            for (var place = 0; place < points.Count; place += 1 + (points.Count / MostPoints))
            {
                var statistics = points[place].Statistics[column];
                if (statistics.Count > 0)
                {
                    WriteNumbers(json, [points[place].Step, statistics.Mean, .. statistics.Percentiles]);
                }
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }));

    /// <summary>A headline's bars, and its 5th, 50th and 95th percentiles with the share that is censored.</summary>
    public static IEnumerable<Picture> Of(Distribution distribution)
    {
        if (IsSpread(distribution))
        {
            yield return new(PictureKind.Bars, ToJson(json => WriteBars(json, distribution)));
        }

        var (p5, median, p95, censored) = distribution.Figures;
        var figures = ToJson(json => WriteNumbers(json, [p5 ?? 0, median ?? 0, p95 ?? 0, censored]));
        yield return new(PictureKind.Figures, $"{ToJson(json => json.WriteStringValue(distribution.Name))}:{figures}");
    }

    public static Picture Map(RiskTable risks) => new(PictureKind.Map, ToJson(json => WriteMap(json, risks)));

    private static string ToJson(Action<Utf8JsonWriter> write)
    {
        var text = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(text))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(text.WrittenSpan);
    }

    private static bool IsSpread(Distribution distribution) => distribution.Values.Distinct().Skip(1).Any();

    private static void WriteBars(Utf8JsonWriter json, Distribution distribution)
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

        json.WriteStartObject();
        json.WriteString("title", label);
        json.WritePropertyName("scale");
        WriteNumbers(json, [first * width, width]);
        json.WritePropertyName("counts");
        WriteNumbers(json, bars.AsSpan().TrimEnd(0));
        json.WriteEndObject();
    }

    private static void WriteMap(Utf8JsonWriter json, RiskTable risks)
    {
        json.WriteStartObject();
        WritePacked(json, "positions", risks.Positions);
        var counts = new List<int>();
        json.WriteStartArray("ids");
        foreach (var (place, id) in risks.Touched)
        {
            json.WriteStringValue(id);
            counts.Add(place);
            counts.AddRange(risks.Histories.RisksOf(place));
        }

        json.WriteEndArray();
        WritePacked(json, "risks", counts);
        WritePacked(json, "starts", risks.Touched.ConvertAll(each => risks.Histories.CountStartsAt(each.Place)));
        json.WriteStartArray("other-ids");
        risks.Untouched?.ForEach(json.WriteStringValue);
        json.WriteEndArray();
        json.WriteNumber("replayed", risks.Histories.Largest);
        json.WriteNumber("last-step", risks.LastStep);
        json.WriteNumber(Version1Tables.LastStepKey, risks.LastStep);
        json.WriteString("step", risks.Table.Columns[0].Name);
        json.WriteString("file", ResultNames.OfTable(risks.Table.Name));
        json.WritePropertyName("legend");
        JsonSerializer.Serialize(json, risks.Legend, ResultsJsonContext.Default.LegendPlan);
        json.WriteBoolean("cut-short", risks.Histories.RowsOfLargest.Count == Histories.MostReplayed);
        WritePacked(json, "history", risks.Histories.RowsOfLargest);
        json.WriteStartArray("zones");
        foreach (var zone in risks.Table.Map!.Zones)
        {
            json.WriteStartObject();
            json.WriteString("name", zone.Name);
            json.WriteNumber("km", zone.RadiusKm);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WritePacked<T>(Utf8JsonWriter json, string name, List<T> items)
        where T : struct => json.WriteBase64String(name, MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(items)));

    private static void WriteNumbers(Utf8JsonWriter json, ReadOnlySpan<double> numbers)
    {
        json.WriteStartArray();
        foreach (var number in numbers)
        {
            json.WriteNumberValue(double.IsFinite(number) ? number : 0);
        }

        json.WriteEndArray();
    }
}
