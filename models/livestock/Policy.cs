using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Parameters;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock;

/// <summary>The parameters that are in force from one day until the next change, and what follows from them.</summary>
internal sealed class Policy(PolicyChange change, Landscape landscape)
{
    public int FromDay { get; } = change.FromDay;

    public LivestockParameters Parameters { get; } = change.Parameters;

    public ProductionType[] Types { get; } = [.. change.Parameters.Types];

    public SpreadRules Spread { get; } = new(change.Parameters, landscape);

    /// <summary>The share of recorded movements between two types that goes ahead.</summary>
    /// <param name="inZone">The effect of the source's zone, if it is in one.</param>
    public double ShareOfMovements(int sourceType, int recipientType, ZoneEffect? inZone, int daysSinceDetection)
    {
        var chart = inZone?.DirectMovement
            ?? Parameters.Movements!.Movement
            ?? Spread.FindContact(sourceType, recipientType, ContactKind.Direct)?.Movement;
        return Math.Min(1, chart?.At(daysSinceDetection) ?? 1);
    }
}
