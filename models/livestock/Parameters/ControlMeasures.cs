namespace Holdfast.Livestock.Parameters;

/// <summary>The keys that may change in mid-outbreak. A zone's radius may not, since its outline is saved.</summary>
internal static class ControlMeasures
{
    private static readonly string[] OfAType =
    [
        "detection", "tracing", "when-traced", "test", "zone-focus-on-detection", "destroy-on-detection",
        "destruction-ring-radius", "destroy-in-rings", "vaccine", "vaccinate-detected", "min-days-between-vaccinations",
    ];

    /// <summary>Whether a fork may change it.</summary>
    /// <param name="key">Dotted. A type's or a zone's name may hold dots too.</param>
    public static bool Include(string key) => key.Split('.') switch
    {
        ["vaccination" or "destruction" or "description" or "changes", ..] or ["movements", "movement", ..] => true,
        ["production-types", _, .. var rest] => rest.Intersect(OfAType).Any(),
        ["zones", _, .. var rest] => rest.Contains("effects"),
        ["direct-contact" or "indirect-contact", _, "movement", ..] => true,
        _ => false,
    };

    /// <summary>Costs may not, since they are worked out from the totals.</summary>
    public static bool MayChangeOnADay(string key) => key.Split('.') switch
    {
        ["changes", ..] or ["movements", "file"] or [.., "surveillance-per-animal-day"] => false,
        ["direct-contact" or "indirect-contact" or "local-spread", ..] or ["movements", _, ..] => true,
        _ => Include(key),
    };
}
