using System.Runtime.CompilerServices;

namespace Holdfast.Livestock.Geometry;

/// <summary>The places between two distances from a centre, ends included.</summary>
internal readonly struct Band(Point centre, double inner, double outer)
{
    public readonly Point Centre = centre;
    public readonly double InnerSquared = inner * inner;
    public readonly double OuterSquared = outer * outer;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Touches(in Box box) =>
        box.NearestSquared(Centre) <= OuterSquared & box.FarthestSquared(Centre) >= InnerSquared;
}
