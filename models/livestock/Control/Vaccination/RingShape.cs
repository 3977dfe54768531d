using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Control.Vaccination;

/// <summary>A suppressive request outranks a protective one, and may follow it on the same day.</summary>
internal enum RequestKind : byte
{
    None,
    Protective,
    Suppressive,
}

/// <summary>
/// The vaccination rings around a detected unit of one production type. A radius that is absent is -1.
/// </summary>
internal sealed class RingShape
{
    private const double Absent = -1;

    private readonly Radii[] byTarget;

    public RingShape(int trigger, VaccinationProgramme programme, int types)
    {
        byTarget = new Radii[types];
        Array.Fill(byTarget, new Radii(Absent, double.PositiveInfinity, Absent));
        foreach (var rule in programme.Rings.Where(rule => rule.Triggers.Contains(trigger)))
        {
            foreach (var target in rule.Targets)
            {
                ref var radii = ref byTarget[target];
                radii = rule.InnerKm is { } inner
                    ? radii with { Inner = Math.Min(radii.Inner, inner), Outer = Math.Max(radii.Outer, rule.OuterKm) }
                    : radii with { Circle = Math.Max(radii.Circle, rule.OuterKm) };
            }
        }

        Circle = byTarget.Max(radii => radii.Circle);
        Outer = byTarget.Max(radii => radii.Outer);
        Inner = byTarget
            .Where(radii => radii.Outer != Absent && radii.Inner > 0)
            .Select(radii => radii.Inner)
            .DefaultIfEmpty(0)
            .Min();
    }

    /// <summary>The extremes over all target types, by which waiting units are placed.</summary>
    public double Circle { get; }

    public double Inner { get; }

    public double Outer { get; }

    public double Reach => Math.Max(Circle, Outer);

    public RequestKind RequestFor(int target, double distance)
    {
        var (circle, inner, outer) = byTarget[target];
        if (distance <= circle + Point.Tolerance)
        {
            return RequestKind.Suppressive;
        }

        var isInRing = distance >= inner - Point.Tolerance && distance <= outer + Point.Tolerance;
        return isInRing ? RequestKind.Protective : RequestKind.None;
    }

    private readonly record struct Radii(double Circle, double Inner, double Outer);
}
