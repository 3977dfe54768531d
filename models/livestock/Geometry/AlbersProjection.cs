namespace Holdfast.Livestock.Geometry;

/// <summary>The Albers equal-area conic projection. Its two parallels may not mirror each other.</summary>
internal sealed class AlbersProjection : Projection
{
    /// <summary>The angle at the cone's apex for each radian of longitude. It is negative in the south.</summary>
    private readonly double cone;
    private readonly double constant;
    private readonly double originRadiusKm;

    public AlbersProjection(double centralLongitude, double originLatitude, double firstParallel, double secondParallel)
        : base(centralLongitude)
    {
        var firstArea = AreaFromEquator(firstParallel);
        var secondArea = AreaFromEquator(secondParallel);
        cone = firstArea == secondArea
            ? PortableMath.Sin(firstParallel * RadiansPerDegree)
            : (SquaredGirth(firstParallel) - SquaredGirth(secondParallel)) / (secondArea - firstArea);
        constant = SquaredGirth(firstParallel) + (cone * firstArea);
        originRadiusKm = RadiusKm(AreaFromEquator(originLatitude));
    }

    protected override (double X, double Y) ToPlane(double area, double radiansEast)
    {
        var radius = RadiusKm(area);
        var angle = cone * radiansEast;
        return (radius * PortableMath.Sin(angle), originRadiusKm - (radius * PortableMath.Cos(angle)));
    }

    protected override (double Area, double RadiansEast) FromPlane(double x, double y)
    {
        var fromApex = originRadiusKm - y;
        var scaled = Math.Sqrt((x * x) + (fromApex * fromApex)) * cone / EquatorRadiusKm;
        var angle = cone < 0 ? PortableMath.Atan2(-x, -fromApex) : PortableMath.Atan2(x, fromApex);
        return ((constant - (scaled * scaled)) / cone, angle / cone);
    }

    /// <summary>The square of a parallel's length as a share of the equator's.</summary>
    private static double SquaredGirth(double latitude)
    {
        var sine = PortableMath.Sin(latitude * RadiansPerDegree);
        var cosine = PortableMath.Cos(latitude * RadiansPerDegree);
        return cosine * cosine / (1 - (EccentricitySquared * sine * sine));
    }

    private double RadiusKm(double area) => EquatorRadiusKm * Math.Sqrt(Math.Max(0, constant - (cone * area))) / cone;
}
