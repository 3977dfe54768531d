namespace Holdfast.Livestock.Geometry;

/// <summary>The cylindrical equal-area projection, true at the equator.</summary>
internal sealed class CylindricalProjection(double centralLongitude) : Projection(centralLongitude)
{
    protected override (double X, double Y) ToPlane(double area, double radiansEast) =>
        (EquatorRadiusKm * radiansEast, EquatorRadiusKm * area / 2);

    protected override (double Area, double RadiansEast) FromPlane(double x, double y) =>
        (2 * y / EquatorRadiusKm, x / EquatorRadiusKm);
}
