using System.Text;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Tests.Input;

public sealed class XmlPopulationTests : InputTest
{
    private const string Degrees = "<latitude>45</latitude><longitude>7</longitude>";

    [Fact]
    public void Herds_are_read_with_the_names_of_either_program()
    {
        const string Exported =
            "<initial_state>V</initial_state><days-left-in-initial-state>3</days-left-in-initial-state>";
        var path = Write("p.xml", $"""
            <herds xmlns="anything">
              {Herd(Degrees, "<id> A<!-- note -->1 </id><status>Infectious Clinical</status>")}
              {Herd(Degrees, Exported)}
            </herds>
            """);

        Assert.Equal(
            [new("A1", 1, 5, 45, 7, UnitState.Clinical, 0, 0), new("2", 1, 5, 45, 7, UnitState.VaccineImmune, 0, 3)],
            Units(path));
    }

    [Fact]
    public void A_declared_code_page_is_obeyed()
    {
        var herd = Herd(Degrees, "<id>Łódź</id><status>L</status>");
        var text = $"<?xml version='1.0' encoding='ISO-8859-2'?><herds>{herd}</herds>";

        var path = Write("p.xml", CodePagesEncodingProvider.Instance.GetEncoding(28592)!.GetBytes(text));

        Assert.Equal("Łódź", Units(path)[0].Id);
    }

    [Theory]
    [InlineData("windows-1252", 65001)]
    [InlineData("ISO-8859-1", 65001)]
    [InlineData("ISO-8859-1", 1252)]
    [InlineData("UTF-16", 1252)]
    public void The_bytes_outrank_a_wrong_declaration(string declared, int codePage)
    {
        var herd = Herd(Degrees, "<id>Cœur d’été</id><status>L</status>");
        var text = $"<?xml version='1.0' encoding='{declared}'?><herds>{herd}</herds>";
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;

        Assert.Equal("Cœur d’été", Units(Write("p.xml", encoding.GetBytes(text)))[0].Id);
    }

    [Fact]
    public void A_bad_value_is_reported_at_its_own_element()
    {
        var herd = Herd(Degrees, "<notes><status>L</status></notes><id/>\n  <status>ill</status>");

        Assert.Null(ReadNative(TwoTypes, Write("p.xml", $"<herds>{herd}</herds>")));
        AssertOnlyError(", column 4: The disease state cannot be 'ill'.");
    }

    [Theory]
    [InlineData("+proj=cea +lon_0=10 +ellps=WGS84 +units=km", "111.3194908", "0", 0, 11)]
    [InlineData("+proj=cea +units=m +x_0=1000 +y_0=50", "112319.4908", "50", 0, 1)]
    [InlineData("+proj=aea +lat_0=-30 +lon_0=135 +lat_1=-18 +lat_2=-36 +units=km", "0", "0", -30, 135)]
    public void Projected_locations_become_degrees(string grid, string x, string y, double latitude, double longitude)
    {
        var unit = Units(Projected(grid, x, y))[0];

        Assert.Equal(latitude, unit.Latitude, 1e-8);
        Assert.Equal(longitude, unit.Longitude, 1e-8);
    }

    [Theory]
    [InlineData("+proj=utm +zone=14", "A projection with '+proj=utm' cannot be inverted.")]
    [InlineData("+proj=cea +ellps=clrk66", "'+ellps=clrk66' cannot be inverted.")]
    [InlineData("+proj=aea +lat_1=10 +lat_2=-10", "make no cone")]
    [InlineData("+proj=cea +units=km", "are not a point on the map")]
    public void A_location_that_cannot_be_inverted_is_refused(string grid, string expected)
    {
        Assert.Null(ReadNative(TwoTypes, Projected(grid, "0", "9000")));
        AssertOnlyError(expected);
    }

    [Theory]
    [InlineData("\n<herds>\n<herd>\n</herds>", "line 4: This cannot be read as XML")]
    [InlineData("<herds/>\n<herds/>", "line 2: This cannot be read as XML")]
    [InlineData("<disease-simulation/>", "This is not a population")]
    [InlineData("<!DOCTYPE herds [<!ENTITY a 'b'>]><herds>&a;</herds>", "undeclared entity")]
    public void A_file_that_is_not_a_list_of_herds_is_refused(string text, string expected)
    {
        Assert.Null(ReadNative(TwoTypes, Write("p.xml", text)));
        AssertOnlyError(expected);
    }

    [Fact]
    public void Deep_nesting_is_refused_before_it_exhausts_the_stack()
    {
        Assert.Null(ReadNative(TwoTypes, Write("p.xml", "<herds>" + string.Concat(Enumerable.Repeat("<a>", 99_000)))));
        AssertOnlyError("nested more than 32 deep");
    }

    private static string Herd(string location, string rest) =>
        $"<herd><production-type>Swine</production-type><size>5</size><location>{location}</location>{rest}</herd>";

    private string Projected(string grid, string x, string y) => Write("p.xml", $"""
        <herds>
          {Herd($"<x>{x}</x><y>{y}</y>", "<status>L</status>")}
          <spatial_reference><PROJ4>{grid}</PROJ4></spatial_reference>
        </herds>
        """);

    private Unit[] Units(string path) => Succeeded(ReadNative(TwoTypes, path)).Population.Units;
}
