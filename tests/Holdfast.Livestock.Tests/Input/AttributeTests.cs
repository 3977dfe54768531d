using System.Text;
using Holdfast.Livestock.Input;
using Holdfast.Livestock.Outputs.Methods;
using Holdfast.Scenarios;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Livestock.Tests.Input;

/// <summary>A population's other columns, and its projected coordinates.</summary>
public sealed class AttributeTests : InputTest
{
    [Fact]
    public void Other_columns_are_kept_and_read_back_the_same_whatever_they_are_called()
    {
        const string Farms =
            "id,type,head,size,lat,lon,State,Notes\na,Cattle,1,9,45,7,Ohio,\"=1,\n2\"\nb,Swine,2,9,45,7,,-5";
        var read = ReadWhole(TwoTypes + "population-columns: {size: head, status: none}", Farms)!;
        using var saved = new MemoryStream();
        PopulationWriter.WriteCsv(saved, read.Population, read.Parameters.Types);

        var again = ReadWhole(TwoTypes, Encoding.UTF8.GetString(saved.ToArray()))!;

        Assert.All([read, again], each => Assert.Equal(
            ["size 2: 9|9", "State: Ohio|", "Notes: =1,\n2|-5"],
            each.Population.Attributes.Select(attribute => $"{attribute.Name}: {string.Join('|', attribute.Values)}")));
    }

    /// <summary>The places are the systems' own origins, or the worked examples of those who define them.</summary>
    [Theory]
    [InlineData("EPSG:32633", "500000", "4649776.22", 42, 15)]
    [InlineData("EPSG:32733", "500000", "5350223.78", -42, 15)]
    [InlineData("epsg:27700", "651409.903", "313177.270", 52.65798, 1.71605)]
    [InlineData("3035", "3962799.45", "2999718.85", 50, 5)]
    [InlineData("EPSG:2154", "\"700,000\"", "6 600 000", 46.5, 3)]
    [InlineData("EPSG:28992", "155000", "463000", 52.15517, 5.38721)]
    [InlineData("EPSG:2193", "1600000", "5350223.78", -42, 173)]
    [InlineData("EPSG:5070", "0", "1000", 23.00918, -96)]
    [InlineData("utm.prj", "500000", "4649776.22", 42, 15)]
    public void Projected_coordinates_are_read_when_their_system_is_named(
        string system,
        string east,
        string north,
        double latitude,
        double longitude)
    {
        Write("utm.prj", """
            PROJCS["WGS_1984_UTM_Zone_33N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",
            SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],
            PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],
            PARAMETER["Central_Meridian",15.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],
            UNIT["Meter",1.0]]
            """);

        var unit = UnitsOf($"type,size,Easting (m),Northing (m)\nCattle,1,{east},{north}", $"{{crs: '{system}'}}")[0];

        Assert.Equal(latitude, unit.Latitude, tolerance: 2e-4);
        Assert.Equal(longitude, unit.Longitude, tolerance: 2e-4);
    }

    [Theory]
    [InlineData("x,y", "500000,4649776", "EPSG:1", "The coordinate system 'EPSG:1' is not known.")]
    [InlineData("x,y", "7,45", "EPSG:32633", "do not hold the units of the crs")]
    [InlineData("x (km),y (km)", "500,4649", "EPSG:32633", "do not hold the units of the crs")]
    [InlineData("x,y", "500000,north", "EPSG:32633", "line 2, column 3: '500000' and 'north' are no place in the crs.")]
    public void Coordinates_outside_their_system_are_refused(string headings, string cells, string crs, string expected)
    {
        ReadWhole($"{TwoTypes}population-columns: {{crs: '{crs}'}}", $"type,size,{headings}\nCattle,1,{cells}");

        Assert.Contains(Errors, error => error.Contains(expected, StringComparison.Ordinal));
    }

    [Fact]
    public void Every_key_has_its_sentence_in_the_methods()
    {
        Write("farms.csv", TwoFarms);
        Write("moves.csv", EveryKey.Movements);
        var scenario = ScenarioLoader.Load(new ScenarioSource(Write("s.yaml", EveryKey.Scenario)), Problems)!;

        var methods = ResolvedScenario.Of(scenario).Methods;

        Assert.DoesNotContain(Sentences.Unknown, methods);
        const string Clinical = "The clinical period, in days, is drawn from the gamma distribution";
        Assert.Contains($"{Clinical} with shape 2 and scale 2.", methods);
        Assert.Contains("From day 3, destruction.delay is 2.", methods);
    }
}
