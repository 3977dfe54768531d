using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock;

/// <summary>
/// What tells of the coming days' work, after table I of Sui, Harvey and Pallickara. Here the control measures are the
/// world's work, and a tile's follows its infected farms. A tile's farms and area never change, so they are left out.
/// </summary>
internal static class WorkFeatures
{
    /// <summary>In the order of <see cref="UnitState"/>.</summary>
    public static readonly string[] OfTiles = ["latent-farms", "subclinical-farms", "clinical-farms"];

    private static readonly Feature[] World =
    [
        new("exposures", (variables, ledger) => ledger[variables.Exposures.UnitsToday]),
        new("adequate-exposures", (variables, ledger) => ledger[variables.AdequateExposures.UnitsToday]),
        Adequate("adequate-direct", Route.Direct),
        Adequate("adequate-indirect", Route.Indirect),
        Adequate("adequate-airborne", Route.Airborne),
        new("detected", (variables, ledger) => ledger[variables.Detections.UnitsToday]),
        new("traced", (variables, ledger) => ledger[variables.TraceAttempts.UnitsToday]),
        new("destroyed", (variables, ledger) => ledger[variables.Destructions.UnitsToday]),
        new("destruction-queue", (variables, ledger) => ledger[variables.DestructionQueue.WaitingUnits]),
        new("vaccinated", (variables, ledger) => ledger[variables.Vaccinations.UnitsToday]),
        new("vaccination-queue", (variables, ledger) => ledger[variables.VaccinationQueue.WaitingUnits]),
        new("zone-area", (variables, ledger) => variables.Zones.Sum(zone => AreaOf(zone, ledger))),
    ];

    public static IReadOnlyList<string> OfWorld { get; } = Array.ConvertAll(World, feature => feature.Name);

    public static void Describe(Outbreak outbreak, Span<double> features)
    {
        for (var index = 0; index < World.Length; index++)
        {
            features[index] = World[index].Read(outbreak.Variables, outbreak.Ledger);
        }
    }

    public static void Describe(Farms farms, TileFeatures features)
    {
        foreach (var farm in farms.Infected)
        {
            features.Add(farm.Unit, farm.State - UnitState.Latent);
        }
    }

    private static Feature Adequate(string name, Route route) =>
        new(name, (variables, ledger) => ledger[variables.AdequateExposures.UnitsTodayBy((int)route)]);

    private static double AreaOf(ZoneCells zone, double[] ledger) => zone.Shape is { } shape ? ledger[shape.Area] : 0;

    private sealed record Feature(string Name, Func<Variables, double[], double> Read);
}
