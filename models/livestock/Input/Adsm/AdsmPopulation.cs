using Holdfast.Livestock.Input.Populations;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Holdfast.Livestock.Input.Adsm;

/// <summary>
/// Reads the units inside an ADSM database. It asks SQLite for each value itself, since the data reader boxes it and
/// asks for its type several times.
/// </summary>
internal sealed class AdsmPopulation(AdsmDatabase database)
{
    private const string Table = "unit";
    private const string Notes = "user_notes";

    /// <summary>The column of each <see cref="UnitField"/>.</summary>
    private static readonly string[] Columns =
    [
        "unit_id", "production_type_id", "initial_size", "latitude", "longitude", "initial_state",
        "days_in_initial_state", "days_left_in_initial_state",
    ];

    private readonly Dictionary<long, string> typeNames = [];

    /// <summary>Where each of the columns is, or -1.</summary>
    private int[]? positions;
    private int idPosition;
    private int notesPosition;
    private string[] unused = [];

    public static PopulationFile? Read(AdsmDatabase database) => new AdsmPopulation(database).ReadUnits();

    private PopulationFile? ReadUnits()
    {
        if (database.CountRows(Table) > Limits.MostUnits)
        {
            throw PopulationBuilder.TooManyUnits(database.Place);
        }

        foreach (var type in database.Rows("productiontype"))
        {
            typeNames[type.Id] = type.Name();
        }

        var builder = new PopulationBuilder(new RowProblems(PlaceOf, database.Problems));
        foreach (var row in database.Scan(Table, Interpret))
        {
            builder.Add(row);
        }

        var used = Columns.Select((column, field) => positions?[field] >= 0 ? $"{Table}.{column}" : null).ToArray();
        used[(int)UnitField.Id] ??= $"unit_id= in {Table}.{Notes}";
        return builder.Finish(database.Place, new FieldSources(used, unused));
    }

    private Place PlaceOf(long id, UnitField? field)
    {
        var row = database.PlaceOf(Table, id);
        return field is { } given ? row with { Spot = $"{row.Spot}, column {Columns[(int)given]}" } : row;
    }

    private UnitRow Interpret(Dictionary<string, int> columns, SqliteDataReader reader)
    {
        if (positions is null)
        {
            FindColumns(columns);
        }

        var row = reader.Handle!;
        var latitude = Real(row, UnitField.Latitude);
        var longitude = Real(row, UnitField.Longitude);
        var isLocated = Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 360;
        var type = positions![(int)UnitField.Type];
        var hasType = KindOf(row, type) == raw.SQLITE_INTEGER;
        var id = Text(row, UnitField.Id);
        return new UnitRow(
            raw.sqlite3_column_int64(row, idPosition),
            id,
            hasType ? typeNames.GetValueOrDefault(raw.sqlite3_column_int64(row, type), "") : "",
            Text(row, UnitField.Size),
            isLocated ? "" : Text(row, UnitField.Latitude),
            isLocated ? "" : Text(row, UnitField.Longitude),
            Text(row, UnitField.State),
            Text(row, UnitField.DaysIn),
            Text(row, UnitField.DaysLeft))
        {
            Location = isLocated ? (latitude, longitude) : null,
            GuessedId = id.Length == 0 ? UnitIds.InNotes(Text(row, notesPosition)) : null,
        };
    }

    private void FindColumns(Dictionary<string, int> columns)
    {
        idPosition = columns.GetValueOrDefault("id");
        notesPosition = columns.GetValueOrDefault(Notes, -1);
        unused = [.. columns.Keys.Except(Columns).Select(column => $"{Table}.{column}")];
        positions = Array.ConvertAll(Columns, column => columns.GetValueOrDefault(column, -1));

        // Older files have no labels.
        foreach (var missing in Columns.Where((_, field) => positions[field] < 0 && field != (int)UnitField.Id))
        {
            database.ReportMissing(Table, missing);
        }
    }

    private static int KindOf(sqlite3_stmt row, int column) =>
        column < 0 ? raw.SQLITE_NULL : raw.sqlite3_column_type(row, column);

    /// <summary>NaN if the value is not stored as a real number.</summary>
    private double Real(sqlite3_stmt row, UnitField field)
    {
        var column = positions![(int)field];
        return KindOf(row, column) == raw.SQLITE_FLOAT ? raw.sqlite3_column_double(row, column) : double.NaN;
    }

    private string Text(sqlite3_stmt row, UnitField field) => Text(row, positions![(int)field]);

    private static string Text(sqlite3_stmt row, int column) =>
        KindOf(row, column) switch
        {
            raw.SQLITE_NULL => "",
            raw.SQLITE_BLOB => "(binary data)",
            raw.SQLITE_FLOAT => Numbers.Write(raw.sqlite3_column_double(row, column)),
            _ => raw.sqlite3_column_text(row, column).utf8_to_string().Trim(),
        };
}
