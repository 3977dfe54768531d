namespace Holdfast.Livestock.Outputs;

/// <summary>How the histories are counted as risks, and replayed.</summary>
internal static class OutbreakMap
{
    public const string Unseen = "unseen";

    private static readonly MapEvent InfectedUnseen = new(Unseen, "infected")
    {
        From = ["infected"],
        MapTitle = "Farms most likely to be infected unseen",
    };

    /// <summary>The columns of <c>risk.csv</c> that an attribute may not be called.</summary>
    public static IReadOnlyList<string> TakenHeadings { get; } =
    [
        "Index", "ID", "Production type", "Size", "Lat", "Lon", "Infected", "Detected", "Destroyed", "Vaccinated",
        "Unseen", "Iterations",
    ];

    public static MapLayout Of(string population, LivestockScenario scenario) =>
        new(population, [.. scenario.Parameters.Zones.Select(zone => (zone.Name, zone.RadiusKm))])
        {
            Legend = LegendWith(scenario.IsForecast ? [InfectedUnseen] : []),
            Labels = [.. scenario.Population.Attributes.Select(attribute => attribute.Name)],
        };

    private static MapLegend LegendWith(MapEvent[] more) => new()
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
            .. more,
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
}
