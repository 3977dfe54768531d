namespace Holdfast.Livestock.Parameters;

/// <summary>The keys that a fork may change. A zone's radius is not among them, since its outline is saved.</summary>
internal static class ControlMeasures
{
    private static readonly string[] OfAType =
    [
        "detection", "tracing", "when-traced", "test", "zone-focus-on-detection", "destroy-on-detection",
        "destruction-ring-radius", "destroy-in-rings", "vaccine", "vaccinate-detected", "min-days-between-vaccinations",
    ];

    /// <param name="key">Dotted. A type's or a zone's name may hold dots too.</param>
    public static bool Include(string key) => key.Split('.') switch
    {
        ["vaccination" or "destruction" or "description", ..] => true,
        ["production-types", _, .. var rest] => rest.Intersect(OfAType).Any(),
        ["zones", _, .. var rest] => rest.Contains("effects"),
        ["direct-contact" or "indirect-contact", _, "movement", ..] => true,
        _ => false,
    };
}
