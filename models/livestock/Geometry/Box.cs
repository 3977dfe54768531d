using System.Runtime.CompilerServices;

namespace Holdfast.Livestock.Geometry;

internal readonly record struct Box(double West, double South, double East, double North)
{
    /// <summary>Holds nothing, and is infinitely far from everything.</summary>
    public static Box Empty =>
        new(double.PositiveInfinity, double.PositiveInfinity, double.NegativeInfinity, double.NegativeInfinity);

    public Point Centre => new((West + East) / 2, (South + North) / 2);

    public static Box Around(Point centre, double reach) =>
        new(centre.X - reach, centre.Y - reach, centre.X + reach, centre.Y + reach);

    public Box With(Point point) =>
        new(Math.Min(West, point.X), Math.Min(South, point.Y), Math.Max(East, point.X), Math.Max(North, point.Y));

    // No coordinate is NaN, and squaring loses the sign of a zero, so the processor's own maximum is portable here.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NearestSquared(Point from) => new Point(
        double.MaxNative(0, double.MaxNative(West - from.X, from.X - East)),
        double.MaxNative(0, double.MaxNative(South - from.Y, from.Y - North))).LengthSquared;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FarthestSquared(Point from) => new Point(
        double.MaxNative(from.X - West, East - from.X),
        double.MaxNative(from.Y - South, North - from.Y)).LengthSquared;
}
