namespace Holdfast.Livestock.Tests.Input;

public sealed class CoordinateTests : InputTest
{
    [Theory]
    [InlineData("33°30'36\"S,0°15'00\"W")]
    [InlineData("\"33° 30' 36\"\" S\",\"0° 15' 0\"\" W\"")]
    [InlineData("33º30′36.0″ S,0º15′ W")]
    [InlineData("33°30'36''S,0°15'W")]
    [InlineData("S 33 30.6,W 0 15")]
    [InlineData("-33:30:36,-0:15:00")]
    [InlineData("-33d30m36s,0d15m0sW")]
    [InlineData("S33.51,W0.25")]
    public void Degrees_minutes_and_seconds_are_read(string cells)
    {
        var unit = UnitsOf($"type,lat,lon,size\nSwine,{cells},1")[0];

        Assert.Equal((-33.51, -0.25), (unit.Latitude, unit.Longitude));
    }

    [Theory]
    [InlineData("33 60 00")]
    [InlineData("33 30 60")]
    [InlineData("33 30.5 10")]
    [InlineData("33 30 10 E")]
    [InlineData("-33 30 10 S")]
    [InlineData("90 00 01")]
    public void An_impossible_angle_is_refused(string latitude) =>
        AssertTableRefused($"type,size,lat,lon\nSwine,1,{latitude},7", $"The latitude cannot be '{latitude}'.");

    [Theory]
    [InlineData("y,x")]
    [InlineData("POINT_Y,POINT_X")]
    public void Axes_in_degrees_are_read_with_a_warning(string headings)
    {
        var unit = UnitsOf($"type,size,{headings}\nSwine,1,-37.8,175.3")[0];

        Assert.Equal((-37.8, 175.3), (unit.Latitude, unit.Longitude));
        AssertWarning("are read as longitude and latitude, in degrees.");
    }

    [Theory]
    [InlineData("Northing (m),Easting (m)")]
    [InlineData("y,x")]
    [InlineData("lat,lon")]
    public void Projected_coordinates_are_one_error(string headings) => AssertTableRefused(
        $"type,size,{headings}\nSwine,1,287400,412300\nSwine,1,288100,411900",
        "hold projected coordinates, not degrees. Name their system");

    [Fact]
    public void Projected_coordinates_beside_degrees_are_passed_over()
    {
        Assert.Equal(52.5, UnitsOf("id,type,size,x,y,lat,lon\na,Swine,1,412300,287400,52.5,-1.8")[0].Latitude);
        AssertNoWarning("line 1");
    }
}
