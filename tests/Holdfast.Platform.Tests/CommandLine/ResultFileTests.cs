using System.Text.Json.Nodes;
using Parquet.Serialization;

namespace Holdfast.Platform.Tests.CommandLine;

public sealed class ResultFileTests : CommandTest
{
    private static readonly string[] Ids = ["007", "=1+1", "'@a", "a,\"b\";é"];

    [Fact]
    public async Task Risks_are_counted_for_each_farm_and_its_id_reaches_every_export_unchanged()
    {
        Assert.Equal(0, (await Run("--iterations 3 --out o")).Code);
        Assert.Equal(0, (await Holdfast("export", "o", "--to", "parquet")).Code);
        Assert.Equal(0, (await Holdfast("export", "o", "--to", "geojson")).Code);

        var risks = await ReadParquet("risk.parquet");
        Assert.Equal(Ids, risks.Select(row => row["ID"]));
        Assert.Equal([3L, 3L, 3L, 0L], risks.Select(row => row["Infected"]));
        Assert.Equal([0L, 0L, 3L, 0L], risks.Select(row => row["Destroyed"]));
        Assert.Equal(Ids[..3], (await ReadParquet("histories.parquet")).Select(row => row["ID"]).Distinct());
        Assert.Equal(File.ReadLines(PathOf("o", "daily.csv")).Count() - 1, (await ReadParquet("daily.parquet")).Count);
        Assert.Contains(",'=1+1,", File.ReadAllText(PathOf("o", "risk.csv")));

        var features = JsonNode.Parse(File.ReadAllText(PathOf("o", "risk.geojson")))!["features"]!.AsArray();
        Assert.Equal(Ids, features.Select(feature => (string)feature!["properties"]!["ID"]!));
        Assert.Equal("[-3.25,51.5]", features[0]!["geometry"]!["coordinates"]!.ToJsonString());

        Assert.Contains("--force", (await Holdfast("export", "o", "--to", "geojson")).Errors);
        Assert.Equal(2, (await Holdfast("export", "nowhere", "--to", "parquet")).Code);
        Assert.Equal(0, (await Run("--out o --force")).Code);
        Assert.All(Directory.GetFiles(PathOf("o")), file => Assert.DoesNotMatch("(parquet|-summary.csv)$", file));
    }

    [Fact]
    public async Task A_choice_of_columns_and_tables_keeps_the_digest_and_a_wrong_name_gets_a_suggestion()
    {
        var whole = await Run("--iterations 2 --out whole --json");
        var chosen = await Run(
            "--iterations 2 --out few --json --set outputs.columns.daily=[descU,tsdULat*] --set outputs.events=true");
        var wrong = await Run("--set outputs.columns.daily=[infcUU]");

        Assert.Equal($"{JsonNode.Parse(whole.Output)!["digest"]}", $"{JsonNode.Parse(chosen.Output)!["digest"]}");
        var (all, few) = (Cells("whole"), Cells("few"));
        Assert.Equal(["Run", "Day", "tsdULat", "tsdULatA", "tsdULatB", "descU"], few[0]);
        Assert.Equal(all.Select(row => few[0].Select(name => row[Array.IndexOf(all[0], name)]).ToArray()), few);
        Assert.Equal(2, wrong.Code);
        Assert.Contains("Did you mean 'infcU'?", wrong.Errors);

        List<string[]> Cells(string folder) =>
            [.. File.ReadLines(PathOf(folder, "daily.csv")).Select(line => line.Split(','))];
    }

    private async Task<IList<Dictionary<string, object>>> ReadParquet(string name)
    {
        await using var file = File.OpenRead(PathOf("o", name));
        return (await ParquetSerializer.DeserializeUntypedAsync(file, cancellationToken: Stop)).Data;
    }

    /// <summary>Three of four farms start infected, nothing spreads, and only type B is found and destroyed.</summary>
    private Task<Ending> Run(string options)
    {
        Write("farms.csv", """"
            id,production-type,size,latitude,longitude,status
            007,A,10,51.5,-3.25,L
            =1+1,A,10,51.6,-3.25,L
            ''@a,B,10,51.7,-3.25,L
            "a,""b"";é",B,10,51.8,-3.25,S
            """");
        Write("s.yaml", """
            model: livestock
            parameters:
              population: farms.csv
              days: 20
              production-types:
                A: {disease: &disease {latent: 2, subclinical: 1, clinical: 9, immune: 99}}
                B: {disease: *disease, detection: {signs: 1}, destroy-on-detection: true}
              destruction: {capacity: 5}
            """);
        return Holdfast(["run", "s.yaml", .. options.Split()]);
    }
}
