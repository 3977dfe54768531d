namespace Holdfast.Livestock.Tests.Harness;

/// <summary>A farm, placed in km from a point on the equator, where the map is very nearly a plain scaling.</summary>
internal sealed record Site(string Type, double X, double Y, char State, int Size, int DaysIn, int DaysLeft)
{
    public const string Header = "production-type,size,latitude,longitude,status,days-in-status,days-left-in-status";

    private const double KmInADegreeEast = 6378.137 * Math.PI / 180;
    private const double KmInADegreeNorth = KmInADegreeEast * (1 - 0.00669437999014);

    public string Row =>
        $"{Type},{Size},{Y / KmInADegreeNorth:F14},{X / KmInADegreeEast:F14},{State},{DaysIn},{DaysLeft}";

    public double DistanceTo(Site other) => double.Hypot(other.X - X, other.Y - Y);

    public double BearingTo(Site other) => (double.RadiansToDegrees(Math.Atan2(other.X - X, other.Y - Y)) + 360) % 360;
}
