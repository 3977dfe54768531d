using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>The letters, numbers and names by which ADSM and NAADSM call the disease states.</summary>
internal static class StateCodes
{
    public const string Cure = "Use S (susceptible), L (latent), B (subclinical), C (clinical), "
        + "N (naturally immune), V (vaccine immune) or D (destroyed).";

    /// <summary>The state, or null. Folding drops hyphens, so a negative number has to be refused first.</summary>
    public static UnitState? Parse(string text) => text.StartsWith('-') ? null : Names.Fold(text) switch
    {
        "s" or "0" or "susceptible" => UnitState.Susceptible,
        "l" or "1" or "latent" or "incubating" => UnitState.Latent,
        "b" or "2" or "subclinical" or "infectioussubclinical" or "inapparentshedding" => UnitState.Subclinical,
        "c" or "3" or "clinical" or "infectiousclinical" => UnitState.Clinical,
        "n" or "4" or "naturallyimmune" => UnitState.NaturallyImmune,
        "v" or "5" or "vaccineimmune" => UnitState.VaccineImmune,
        "d" or "6" or "destroyed" => UnitState.Destroyed,
        _ => null,
    };
}
