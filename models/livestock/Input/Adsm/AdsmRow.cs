using System.Globalization;
using Holdfast.Livestock.Input.Importing;

namespace Holdfast.Livestock.Input.Adsm;

/// <summary>A row of an ADSM table, whose values become settings that point back to their columns.</summary>
internal sealed class AdsmRow(AdsmDatabase database, string table, Dictionary<string, int> columns, object[] values)
{
    public AdsmDatabase Database => database;

    public long Id { get; } = values[columns.GetValueOrDefault("id")] as long? ?? 0;

    public Place Place => database.PlaceOf(table, Id);

    public Place PlaceOf(string column) => Place with { Spot = $"{Place.Spot}, column {column}" };

    public bool Has(string column) => columns.ContainsKey(column);

    /// <summary>The value as trimmed text, which is empty for NULL.</summary>
    public string Text(string column) => Raw(column) switch
    {
        string text => text.Trim(),
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        byte[] => "(binary data)",
        _ => "",
    };

    /// <summary>The value, or null for NULL.</summary>
    public ValueSetting? Value(string column) =>
        Text(column) is { Length: > 0 } text ? new ValueSetting(PlaceOf(column), text) : null;

    /// <summary>The value, or null after an error.</summary>
    public ValueSetting? Required(string column)
    {
        var value = Value(column);
        if (value is null && Has(column))
        {
            Error(column, "A value is needed here.", "Fill it in, in ADSM.");
        }

        return value;
    }

    public bool IsOn(string column)
    {
        var text = Text(column).ToUpperInvariant();
        if (text is not ("" or "0" or "1" or "FALSE" or "TRUE"))
        {
            Error(column, $"A switch cannot be {Names.Quote(Text(column))}.", "Give 0 or 1.");
        }

        return text is "1" or "TRUE";
    }

    public ValueSetting? Flag(string column, bool usual = false) => Tree.Flag(PlaceOf(column), IsOn(column), usual);

    /// <summary>The id in a column, or null if it holds none.</summary>
    public long? Key(string column) => Raw(column) as long?;

    /// <summary>The row of another table to which a column refers. Null for NULL, or after an error.</summary>
    public AdsmRow? Follow(string column, string otherTable)
    {
        if (Text(column) is not { Length: > 0 } text)
        {
            return null;
        }

        var id = Key(column);
        var row = database.Rows(otherTable).Find(candidate => candidate.Id == id);
        if (row is null && database.HasTable(otherTable))
        {
            Error(column, $"The table {otherTable} has no row {Names.Quote(text)}.", "Choose it again in ADSM.");
        }

        return row;
    }

    /// <summary>The rows of another table that refer to this one.</summary>
    public IEnumerable<AdsmRow> Referrers(string otherTable, string column) =>
        database.Rows(otherTable).Where(row => row.Key(column) == Id);

    /// <summary>The name of the production type to which a column refers.</summary>
    public string? TypeName(string column) => Follow(column, "productiontype")?.Name();

    public string Name() => Names.Normalise(Text("name"));

    public void Error(string column, string cause, string cure) =>
        database.Problems.Error(PlaceOf(column), cause, cure);

    public void Warn(string column, string cause, string cure) => database.Problems.Warn(PlaceOf(column), cause, cure);

    private object? Raw(string column)
    {
        if (columns.TryGetValue(column, out var index))
        {
            return values[index];
        }

        database.ReportMissing(table, column);
        return null;
    }
}
