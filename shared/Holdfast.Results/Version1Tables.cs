namespace Holdfast.Results;

/// <summary>
/// Supplies what the <c>tables.json</c> of version 0.1.0 leaves out. That version took every map and every ranking to
/// be the livestock model's. This is the only file here that may use a model's words, and it must never change.
/// </summary>
internal static class Version1Tables
{
    /// <summary>
    /// What the API's pictures called the last step of a replay. They still give it under this key too.
    /// </summary>
    public const string LastStepKey = "last-day";

    private static readonly string[] Ranking = ["costsTotal", "farmsInfected", "infcU"];

    private static readonly LegendPlan Legend = new(
        "farm",
        "farms",
        "outbreak",
        [new("Production type", CellKind.Text), new("Size")],
        [
            new("infected", "infected", Then: "recovered"),
            new("detected", "detected", From: ["infected"]),
            new("destroyed", "destroyed"),
            new("vaccinated", "vaccinated", From: ["", "recovered"]),
        ],
        [
            new("vaccinated", "Vaccinated", "blue"),
            new("recovered", "Recovered", "green"),
            new("destroyed", "Destroyed", "black"),
            new("detected", "Infected and detected", "orange"),
            new("infected", "Infected, not detected", "red"),
        ],
        "focus",
        "Infected farms: {infected+detected}, with {detected} detected. Destroyed so far: {destroyed}.");

    public static LegendPlan LegendOf(TablePlan histories) => histories.Map!.Legend ?? Legend;

    /// <returns>The names of the outcomes that rank a sweep's arms by default, the first choice first.</returns>
    public static string[] RankingOf(IEnumerable<ColumnPlan> outcomes)
    {
        var declared = outcomes.Where(each => each.RankingOrder > 0).OrderBy(each => each.RankingOrder);
        return declared.Any() ? [.. declared.Select(each => each.Name)] : Ranking;
    }
}
