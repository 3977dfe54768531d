using Holdfast.Results.Summaries;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Exports;

/// <summary>Copies <c>risk.csv</c> to GeoJSON (RFC 7946): a point for each row, with its other cells.</summary>
public static class GeoJsonExport
{
    private const int FlushBytes = 1 << 20;

    public static async Task Write(IRunStore store, Stream target)
    {
        var tables = await store.GetJson<TablePlan[]>(ResultNames.Tables);
        var columns = RiskTable.ColumnsOf(Array.Find(tables, table => table.Map is not null)
            ?? throw new StoreException(StoreTrouble.Damaged, $"{ResultNames.Tables} has no map."));
        await using var json = new Utf8JsonWriter(target);
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteStartArray("features");
        for (var lines = await LineReader.AfterHeader(store, ResultNames.Risks); await lines.Next() is { } line;)
        {
            WriteFeature(json, columns, line.Span);
            if (json.BytesPending > FlushBytes)
            {
                await json.FlushAsync();
            }
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteFeature(Utf8JsonWriter json, IReadOnlyList<ColumnPlan> columns, ReadOnlySpan<byte> line)
    {
        var cells = new LineCells(line);
        var latitude = 0.0;
        var longitude = 0.0;
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteStartObject("properties");
        foreach (var (name, kind) in columns)
        {
            if (kind == CellKind.Text)
            {
                json.WriteString(name, cells.Text());
                continue;
            }

            var number = cells.Number();
            if (double.IsNaN(number))
            {
                throw new StoreException(StoreTrouble.Damaged, $"{ResultNames.Risks} has a row with no {name}.");
            }

            json.WriteNumber(name, number);
            latitude = name == "Lat" ? number : latitude;
            longitude = name == "Lon" ? number : longitude;
        }

        json.WriteEndObject();
        json.WriteStartObject("geometry");
        json.WriteString("type", "Point");
        json.WriteStartArray("coordinates");
        json.WriteNumberValue(longitude);
        json.WriteNumberValue(latitude);
        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteEndObject();
    }
}
