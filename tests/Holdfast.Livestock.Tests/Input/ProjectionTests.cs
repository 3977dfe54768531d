using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Tests.Input;

public sealed class ProjectionTests
{
    private const double RadiusKm = 6378.137;
    private const double EccentricitySquared = 0.00669437999014;

    [Fact]
    public void A_population_on_the_equator_is_centred_and_true_to_scale()
    {
        var (x, y) = For((0, 10), (0.5, 12)).Project(0, 12);

        Assert.Equal(RadiusKm * Math.PI / 180, x, 1e-9);
        Assert.Equal(0, y, 1e-9);
    }

    [Theory]
    [InlineData(-0.5, 0.9, true)]
    [InlineData(-20, 30, true)]
    [InlineData(0, 1, false)]
    [InlineData(-40, -30, false)]
    public void Only_a_population_near_or_across_the_equator_gets_a_cylinder(double south, double north, bool expected)
    {
        Assert.Equal(expected, For((south, 0), (north, 1)) is CylindricalProjection);
    }

    [Theory]
    [InlineData(30, 42, 32)]
    [InlineData(30, 42, 40)]
    [InlineData(-42, -30, -32)]
    [InlineData(45, 45, 45)]
    public void The_scale_is_true_along_a_standard_parallel(double south, double north, double parallel)
    {
        var (sine, cosine) = Math.SinCos(parallel * Math.PI / 180);
        var kmPerDegree = RadiusKm * cosine / Math.Sqrt(1 - (EccentricitySquared * sine * sine)) * Math.PI / 180;

        var (x, _) = For((south, -1), (north, 1)).Project(parallel, 0.001);

        Assert.Equal(kmPerDegree, x / 0.001, 1e-6);
    }

    [Fact]
    public void The_origin_is_the_southern_edge_at_the_middle_longitude_to_six_digits()
    {
        Assert.Equal((0, 0), For((30.123449, -100), (40, -100.24698)).Project(30.1234, -100.123));
    }

    [Theory]
    [InlineData(-10, 20)]
    [InlineData(30, 60)]
    [InlineData(-60, -30)]
    public void Inverting_a_projected_point_gives_it_back(double south, double north)
    {
        var projection = For((south, 100), (north, 140));
        var (x, y) = projection.Project(north - 3, 131.5);

        var (latitude, longitude) = Assert.NotNull(projection.Invert(x, y));

        Assert.Equal(north - 3, latitude, 1e-10);
        Assert.Equal(131.5, longitude, 1e-10);
    }

    [Fact]
    public void A_longitude_beyond_180_is_wrapped()
    {
        Assert.Equal(For((40, -100), (41, -98)).Project(41, -98), For((40, 260), (41, 262)).Project(41, 262));
    }

    [Fact]
    public void A_point_beyond_the_pole_is_off_the_map() => Assert.Null(new CylindricalProjection(0).Invert(0, 7000));

    private static Projection For(params (double Latitude, double Longitude)[] places) => Projection.For(
        new Population([.. places.Select(at => new Unit("", 0, 1, at.Latitude, at.Longitude, default, 0, 0))]));
}
