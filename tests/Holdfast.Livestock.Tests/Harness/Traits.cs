namespace Holdfast.Livestock.Tests.Harness;

/// <summary>Keys of a production type that many tests need.</summary>
internal static class Traits
{
    /// <summary>Clinical from the first day of disease, for longer than any test runs.</summary>
    public const string Sick = "disease: {latent: 0, subclinical: 0, clinical: 9999, immune: 0}";

    /// <summary>Detected on the first clinical day.</summary>
    public const string Seen = "detection: {signs: 1}";
    public const string Culled = "destroy-on-detection: true";
    public const string CulledInRings = "destroy-in-rings: true";
    public const string Focus = "zone-focus-on-detection: true";
    public const string Vaccinable = "vaccine: {immune: 9999}";

    public static string Periods(int latent, int subclinical, int clinical, int immune) =>
        $"disease: {{latent: {latent}, subclinical: {subclinical}, clinical: {clinical}, immune: {immune}}}";
}
