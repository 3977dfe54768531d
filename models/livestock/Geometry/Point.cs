namespace Holdfast.Livestock.Geometry;

/// <summary>A place on the projected plane, or a step between two, in km east and north.</summary>
internal readonly record struct Point(double X, double Y)
{
    /// <summary>"Within r" always means no further than r plus this, in km.</summary>
    public const double Tolerance = 0.01;

    public double LengthSquared => (X * X) + (Y * Y);

    public double Length => Math.Sqrt(LengthSquared);

    /// <summary>In degrees clockwise from north, from 0 up to 360. A step of no length points north.</summary>
    public double Bearing
    {
        get
        {
            var degrees = PortableMath.Atan2(X, Y) * (180 / Math.PI);
            return degrees < 0 ? degrees + 360 : degrees;
        }
    }

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(Point a, double factor) => new(a.X * factor, a.Y * factor);

    public double Dot(Point other) => (X * other.X) + (Y * other.Y);

    /// <summary>Twice the area of the triangle that the two make with the origin; positive if anticlockwise.</summary>
    public double Cross(Point other) => (X * other.Y) - (Y * other.X);
}
