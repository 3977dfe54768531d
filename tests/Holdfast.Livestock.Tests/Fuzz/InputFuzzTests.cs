using System.Text;
using Holdfast.Livestock.Tests.Input;
using Holdfast.Platform.Tests.Fuzz;
using Holdfast.Worker.Scenarios;
using Microsoft.Data.Sqlite;
using static Holdfast.Livestock.Tests.Input.NaadsmFile;

namespace Holdfast.Livestock.Tests.Fuzz;

/// <summary>Each file is loaded, or its problems are reported.</summary>
public sealed class InputFuzzTests : InputTest
{
    private const string Farms = """
        id,production-type,size,latitude,longitude,status,days-in-state,days-left-in-state
        a,Cattle,10,45,7,L,1,2
        007,Swine,20,45.1,7.25,S,,
        c,Cattle,300,44.9,6.5,V,3,

        """;

    private const string Herds = """
        <?xml version="1.0" encoding="UTF-8"?>
        <herds>
        <herd><id>a</id><production-type>Cattle</production-type><size>10</size>
        <location><latitude>45</latitude><longitude>7</longitude></location>
        <status>Latent</status><days-in-status>1</days-in-status></herd>
        <herd><id>b</id><production-type>Swine</production-type><size>20</size>
        <location><latitude>45.1</latitude><longitude>7.25</longitude></location><status>S</status></herd>
        </herds>
        """;

    private const string AdsmRules = """
        UPDATE $disease SET include_direct_contact_spread = 1, include_airborne_spread = 1;
        INSERT INTO $probabilitydensityfunction (equation_type, min, mode, max) VALUES ('Triangular', 1, 2, 4);
        INSERT INTO $diseaseprogression VALUES (1, 1, 2, 1, 1, 1);
        INSERT INTO $diseaseprogressionassignment VALUES (1, 1, 1), (2, 2, 1);
        INSERT INTO $directspread VALUES (1, 0.5, 0, 0.5, 2, NULL, 1, 1, 1);
        INSERT INTO $airbornespread VALUES (1, 0.1, 5, 0, 360, NULL);
        INSERT INTO $diseasespreadassignment VALUES (1, 1, 2, 1, NULL, 1);
        INSERT INTO $zone VALUES (1, 'Near', 3);
        PRAGMA page_size = 512; VACUUM;
        """;

    private static readonly string NaadsmRules = $"""
        <disease-model production-type="Cattle,Swine">
        {Point("latent-period", 2)}{Point("infectious-subclinical-period", 1)}
        <infectious-clinical-period><gamma><alpha>2</alpha><beta>3</beta></gamma></infectious-clinical-period>
        <immunity-period><triangular><a>1</a><c>2</c><b>4</b></triangular></immunity-period>
        </disease-model>
        <contact-spread-model contact-type="direct" from-production-type="Swine">
        {Quantity("movement-rate", "1")}{Point("distance", 4)}<prob-infect>0.5</prob-infect>
        <movement-control><relational-function>
        <value><x>0</x><y>1</y></value><value><x>7</x><y>0</y></value>
        </relational-function></movement-control>
        </contact-spread-model>
        <airborne-spread-exponential-model><prob-spread-1km>0.2</prob-spread-1km>
        {Quantity("wind-direction-start", "10")}{Quantity("wind-direction-end", "90")}
        </airborne-spread-exponential-model>
        <zone-model><name>Near</name>{Quantity("radius", "3")}</zone-model>
        {Vaccine("<point>9</point>")}
        {Resources("")}
        """;

    [Fact]
    public void A_yaml_scenario_is_loaded_or_refused() =>
        TryScenario(new Fuzzer(100, Mutator.Text), "scenario.yaml", Encoding.UTF8.GetBytes(EveryKey.Scenario));

    [Fact]
    public void A_naadsm_scenario_is_loaded_or_refused() => TryScenario(
        new Fuzzer(100, Mutator.Text),
        "scenario.xml",
        Encoding.UTF8.GetBytes(NaadsmFile.Scenario(NaadsmRules)));

    [Fact]
    public void An_adsm_database_with_changed_bytes_is_loaded_or_refused() =>
        TryScenario(new Fuzzer(40, Mutator.Bytes), "scenario.db", Database());

    [Fact]
    public void An_adsm_database_with_a_changed_cell_is_loaded_or_refused()
    {
        var sound = Database();
        var cells = ListFilledColumns();

        TryScenario(new Fuzzer(40, (bytes, random) => ChangeCell(bytes, cells, random)), "scenario.db", sound);
    }

    [Theory]
    [InlineData("farms.csv", Farms)]
    [InlineData("farms.xml", Herds)]
    public void A_population_in_text_is_loaded_or_refused(string name, string text) =>
        TryPopulation(new Fuzzer(100, Mutator.Text), name, Encoding.UTF8.GetBytes(text), bytes => bytes);

    [Fact]
    public void A_workbook_with_changed_bytes_is_loaded_or_refused() => TryPopulation(
        new Fuzzer(40, Mutator.Bytes),
        "farms.xlsx",
        WorkbookFile.Of(("Farms", WorkbookFile.Sheet(Farms))),
        bytes => bytes);

    [Fact]
    public void A_workbook_with_a_changed_sheet_is_loaded_or_refused() => TryPopulation(
        new Fuzzer(40, Mutator.Text),
        "farms.xlsx",
        Encoding.UTF8.GetBytes(WorkbookFile.Sheet(Farms)),
        sheet => WorkbookFile.Of(("Farms", Encoding.UTF8.GetString(sheet))));

    [Theory]
    [InlineData("movements: {file: t.csv, infection-probability: 1}", "date,from,to,head\n13/03/2027,a,b,5\n2,b,a,1\n")]
    [InlineData("history: {file: t.csv, samples: 40}", "id,detected,culled\na,2027-03-04,5\nb,7,\n")]
    public void A_table_of_records_is_loaded_or_refused(string key, string table)
    {
        Write("farms.csv", TwoFarms);
        var source = new ScenarioSource(Write("scenario.yaml", $$$"""
            model: livestock
            parameters:
              population: farms.csv
              days: 20
              start-date: 2027-03-01
              local-spread: [{kernel: {exponential: {k0: 1, r0: 9}} }]
              production-types:
                Cattle: &ill {disease: {latent: 1, subclinical: 1, clinical: 9, immune: 1}, detection: {signs: 0.5}}
                Swine: *ill
              {{{key}}}
            """));

        new Fuzzer(60, Mutator.Text).Try(Encoding.UTF8.GetBytes(table), bytes =>
        {
            Write("t.csv", bytes);
            return ScenarioReading.Accepts(source);
        });
    }

    private static SqliteCommand Command(SqliteConnection connection, string sql)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        return command;
    }

    private void TryScenario(Fuzzer fuzzer, string name, byte[] sound)
    {
        var farms = Write("farms.csv", TwoFarms);
        Write("moves.csv", EveryKey.Movements);
        var population = Path.GetExtension(name) == ".xml" ? farms : null;
        fuzzer.Try(
            sound,
            bytes => ScenarioReading.Accepts(new ScenarioSource(Write(name, bytes)) { PopulationPath = population }));
    }

    private void TryPopulation(Fuzzer fuzzer, string name, byte[] sound, Func<byte[], byte[]> pack)
    {
        const string Yaml = "model: livestock\nparameters: {days: 9, production-types: {Cattle: {}, Swine: {}}}";
        var source = new ScenarioSource(Write("scenario.yaml", Yaml));
        fuzzer.Try(sound, bytes => ScenarioReading.Accepts(source with { PopulationPath = Write(name, pack(bytes)) }));
    }

    private byte[] Database() => File.ReadAllBytes(AdsmFile.Create(Path.Combine(Folder, "draft.db"), AdsmRules));

    private SqliteConnection OpenDraft()
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = Path.Combine(Folder, "draft.db") };
        settings.Pooling = false;
        var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        return connection;
    }

    private List<(string Table, string Column)> ListFilledColumns()
    {
        using var connection = OpenDraft();
        using var listing = Command(
            connection,
            "SELECT t.name, c.name FROM sqlite_master t, pragma_table_info(t.name) c WHERE c.name <> 'id'");
        using var reader = listing.ExecuteReader();
        var columns = new List<(string, string)>();
        while (reader.Read())
        {
            var (table, column) = (reader.GetString(0), reader.GetString(1));
            using var count = Command(connection, $"SELECT count({column}) FROM {table}");
            if (count.ExecuteScalar() is > 0L)
            {
                columns.Add((table, column));
            }
        }

        return columns;
    }

    /// <summary>SQLite lets any column hold a value of any type.</summary>
    private byte[] ChangeCell(byte[] sound, List<(string Table, string Column)> columns, Random random)
    {
        var path = Write("draft.db", sound);
        var (table, column) = random.Pick(columns);
        var value =
            random.Pick(["@text", "CAST(@text AS INTEGER)", "CAST(@text AS REAL)", "CAST(@text AS BLOB)", "NULL"]);
        using (var connection = OpenDraft())
        {
            using var update = Command(connection, $"PRAGMA synchronous = OFF; UPDATE {table} SET {column} = {value}");
            update.Parameters.AddWithValue("@text", random.Pick(Mutator.Values));
            update.ExecuteNonQuery();
        }

        return File.ReadAllBytes(path);
    }
}
