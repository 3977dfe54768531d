using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Outputs;

/// <summary>How the histories are counted as risks, and replayed.</summary>
internal static class OutbreakMap
{
    private static readonly MapLegend Legend = new()
    {
        Place = "farm",
        Places = "farms",
        Episode = "outbreak",
        Attributes = [new("Production type", ColumnType.Text), new("Size", ColumnType.Integer)],
        Events =
        [
            new("infected", "infected") { Then = "recovered" },
            new("detected", "detected") { From = ["infected"] },
            new("destroyed", "destroyed"),
            new("vaccinated", "vaccinated") { From = ["", "recovered"] },
        ],
        States =
        [
            new("vaccinated", "Vaccinated", MapColour.Blue),
            new("recovered", "Recovered", MapColour.Green),
            new("destroyed", "Destroyed", MapColour.Black),
            new("detected", "Infected and detected", MapColour.Orange),
            new("infected", "Infected, not detected", MapColour.Red),
        ],
        Focus = "focus",
        Caption = "Infected farms: {infected+detected}, with {detected} detected. Destroyed so far: {destroyed}.",
    };

    public static MapLayout Of(string population, LivestockParameters parameters) =>
        new(population, [.. parameters.Zones.Select(zone => (zone.Name, zone.RadiusKm))]) { Legend = Legend };
}
