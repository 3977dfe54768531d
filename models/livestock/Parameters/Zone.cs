namespace Holdfast.Livestock.Parameters;

/// <param name="Effects">One for each production type.</param>
internal sealed record Zone(string Name, double RadiusKm, IReadOnlyList<ZoneEffect> Effects);

internal sealed record ZoneEffect
{
    /// <summary>Replaces the movement chart of each direct contact that the type sends from inside the zone.</summary>
    public Chart? DirectMovement { get; init; }

    public Chart? IndirectMovement { get; init; }

    public double DetectionMultiplier { get; init; } = 1;

    public double SurveillancePerAnimalDay { get; init; }
}
