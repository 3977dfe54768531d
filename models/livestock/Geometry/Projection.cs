using System.Globalization;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Geometry;

/// <summary>An equal-area map of the WGS84 ellipsoid. Angles are in degrees, and the plane is in km.</summary>
internal abstract class Projection(double centralLongitude)
{
    protected const double EquatorRadiusKm = 6378.137;
    protected const double EccentricitySquared = 0.00669437999014;
    protected const double RadiansPerDegree = Math.PI / 180;

    private static readonly double Eccentricity = Math.Sqrt(EccentricitySquared);

    /// <summary>The plane in which ADSM measures a population's distances and bearings.</summary>
    public static Projection For(Population population)
    {
        var south = 90.0;
        var north = -90.0;
        var west = 180.0;
        var east = -180.0;
        foreach (ref readonly var unit in population.Units.AsSpan())
        {
            var latitude = Math.Clamp(unit.Latitude, -90, 90);
            var longitude = Wrap(unit.Longitude);
            south = Math.Min(south, latitude);
            north = Math.Max(north, latitude);
            west = Math.Min(west, longitude);
            east = Math.Max(east, longitude);
        }

        var centre = ToSixDigits((west + east) / 2);
        if ((south > -1 && north < 1) || south * north < 0)
        {
            return new CylindricalProjection(centre);
        }

        var inset = (north - south) / 6;
        return new AlbersProjection(centre, ToSixDigits(south), ToSixDigits(south + inset), ToSixDigits(north - inset));
    }

    public (double X, double Y) Project(double latitude, double longitude) =>
        ToPlane(AreaFromEquator(Math.Clamp(latitude, -90, 90)), Wrap(longitude - centralLongitude) * RadiansPerDegree);

    /// <summary>The place that is drawn at a point of the plane, or null if the point is off the map.</summary>
    public (double Latitude, double Longitude)? Invert(double x, double y)
    {
        const double Rounding = 1e-9;
        var (area, radiansEast) = FromPlane(x, y);
        var isOnMap = Math.Abs(area) <= AreaFromEquator(90) + Rounding && Math.Abs(radiansEast) <= Math.PI + Rounding;
        return isOnMap ? (LatitudeOf(area), Wrap(centralLongitude + (radiansEast / RadiansPerDegree))) : null;
    }

    /// <summary>The function q of map makers, which is in proportion to the area up to a parallel.</summary>
    protected static double AreaFromEquator(double latitude) =>
        AreaAtSine(PortableMath.Sin(latitude * RadiansPerDegree));

    protected abstract (double X, double Y) ToPlane(double area, double radiansEast);

    protected abstract (double Area, double RadiansEast) FromPlane(double x, double y);

    private static double AreaAtSine(double sine)
    {
        var scaled = Eccentricity * sine;
        var logarithm = PortableMath.Log((1 - scaled) / (1 + scaled));
        return (1 - EccentricitySquared) * ((sine / (1 - (scaled * scaled))) - (logarithm / (2 * Eccentricity)));
    }

    /// <summary>Newton's method on the sine, in which the area is so nearly linear that four steps suffice.</summary>
    private static double LatitudeOf(double area)
    {
        var sine = area / 2;
        for (var step = 0; step < 4; step++)
        {
            var squash = 1 - (EccentricitySquared * sine * sine);
            sine += (area - AreaAtSine(sine)) * squash * squash / (2 * (1 - EccentricitySquared));
        }

        return Math.Clamp(PortableMath.Asin(Math.Clamp(sine, -1, 1)) / RadiansPerDegree, -90, 90);
    }

    private static double Wrap(double longitude) =>
        Math.Abs(longitude) <= 180 ? longitude : Math.IEEERemainder(longitude, 360);

    /// <summary>ADSM keeps no more of a projection's parameters than this.</summary>
    private static double ToSixDigits(double degrees) =>
        double.Parse(degrees.ToString("E5", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
