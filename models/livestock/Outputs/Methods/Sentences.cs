using System.Globalization;
using System.Text.RegularExpressions;

namespace Holdfast.Livestock.Outputs.Methods;

/// <summary>A sentence for each key of a scenario.</summary>
internal static class Sentences
{
    /// <summary>Starts the sentence of a key that has none of its own.</summary>
    public const string Unknown = "The parameter";

    /// <summary>What a chart's x is. It is left out where the value is one number.</summary>
    private const string SinceDetection = "[ days after the first detection]";

    /// <summary>
    /// By the end of a dotted key. <c>{0}</c> is the value, and <c>{1}</c> the name of the map that holds the key. A
    /// flag has a sentence for true, a bar, and one for false.
    /// </summary>
    private static readonly Dictionary<string, string> Templates = new()
    {
        ["description"] = "",
        ["population"] = "",
        ["file"] = "",
        ["from"] = "",
        ["to"] = "",
        ["date-order"] = "",
        ["days"] = "An iteration lasts at most {0} days.",
        ["stop"] = "It stops at {0}.",
        ["start-date"] = "Day 1 is {0}.",
        ["fixed-random"] = "Every uniform draw is fixed at {0}.",
        ["trace-period"] = "Traces look back {0} days.",
        ["airborne-decay"] = "The decay of airborne spread with distance is {0}.",
        ["cost-per-day"] = "Each day of the outbreak costs {0}.",
        ["initial-infections.count"] = "",
        ["initial-infections.where"] = "The candidates have {0}.",
        ["initial-infections.area"] = "They lie in the circle with {0}.",
        ["initial-infections.weight"] = "They are chosen in proportion to their {0}.",
        ["initial-infections.state"] = "They start {0}.",
        ["shared-past"] = "All iterations share one past, which has {0}.",
        ["latent"] = "The latent period, in days, is {0}.",
        ["subclinical"] = "The subclinical period, in days, is {0}.",
        ["clinical"] = "The clinical period, in days, is {0}.",
        ["disease.immune"] = "The period of natural immunity, in days, is {0}.",
        ["prevalence"] = "The prevalence within a herd, over the course of its infection, is {0}.",
        ["signs"] = "The daily probability that signs are noticed is {0}[ days after they began].",
        ["reporting"] = $"The probability that they are reported is {{0}}{SinceDetection}.",
        ["starts"] = "A detection starts these traces: {0}.",
        ["direct-success"] = "A direct contact is traced with probability {0}.",
        ["indirect-success"] = "An indirect contact is traced with probability {0}.",
        ["tracing.delay"] = "The delay of a trace, in days, is {0}.",
        ["destroy"] = "A farm that the {1} trace finds is destroyed.|",
        ["zone-focus"] = "A farm that the {1} trace leads to becomes a focus of zones.|",
        ["exam-multiplier"] = "A farm that the {1} trace finds is examined, with {0} times the chance of seeing signs.",
        ["test-if-no-signs"] = "After the {1} trace, a farm with no signs is tested.|",
        ["sensitivity"] = "The test's sensitivity is {0}.",
        ["specificity"] = "The test's specificity is {0}.",
        ["test.delay"] = "The delay of its result, in days, is {0}.",
        ["zone-focus-on-detection"] = "A detected farm becomes a focus of zones.|",
        ["destroy-on-detection"] = "A detected farm is destroyed.|",
        ["destruction-ring-radius"] = "A ring of destruction of {0} km is drawn around a detected farm.",
        ["destroy-in-rings"] = "Farms of this type are destroyed in such rings.|",
        ["days-to-immunity"] = "Between the day of vaccination and the first day of immunity lie {0} days.",
        ["vaccine.immune"] = "The period of vaccine immunity, in days, is {0}.",
        ["efficacy"] = "A vaccination protects a farm with probability {0}.",
        ["vaccinate-detected"] = "Detected farms are still vaccinated.|Detected farms are not vaccinated.",
        ["min-days-between-vaccinations"] = "A farm is vaccinated again after {0} days at the soonest.",
        ["costs"] = "The costs are: {0}.",
        ["rate"] = "A farm's mean number of contacts a day with each type is {0}.",
        ["rate-is-fixed"] = "That rate is exact.|The number is Poisson.",
        ["distance"] = "Their distance is {0}.",
        ["delay"] = "The delay, in days, is {0}.",
        ["infection-probability"] = "The probability of infection is {0}.",
        ["per-animal"] = "That holds for each animal moved.|",
        ["movement"] = $"Movement control multiplies them by {{0}}{SinceDetection}.",
        ["latent-can-infect"] = "Latent farms infect in this way.|Latent farms do not infect in this way.",
        ["subclinical-can-infect"] = "Subclinical farms infect in this way.|Subclinical farms do not.",
        ["probability-at-1km"] = "The daily probability of infection at 1 km is {0}.",
        ["max-distance"] = "With linear decay, it falls to 0 at {0} km.",
        ["sector-start"] = "The sector at risk starts at {0} degrees.",
        ["sector-end"] = "It ends at {0} degrees.",
        ["power-law"] = "The daily hazard at d km is k0 / (1 + (d / r0)^alpha), with {0}.",
        ["exponential"] = "The daily hazard at d km is k0 exp(-d / r0), with {0}.",
        ["table"] = "The daily hazard, by km, is {0}, and 0 beyond.",
        ["source-size-exponent"] = "It is multiplied by the source's size to the power {0}.",
        ["recipient-size-exponent"] = "It is multiplied by the recipient's size to the power {0}.",
        ["radius"] = "Its radius is {0} km.",
        ["direct-movement"] = $"Direct contacts from {{1}} farms in it are multiplied by {{0}}{SinceDetection}.",
        ["indirect-movement"] = $"Indirect contacts from {{1}} farms in it are multiplied by {{0}}{SinceDetection}.",
        ["detection-multiplier"] = "The chance of noticing signs on {1} farms in it is multiplied by {0}.",
        ["surveillance-per-animal-day"] = "Surveillance of {1} farms in it costs {0} for each animal and day.",
        ["destruction.delay"] = "The wait from the first detection to the start of work, in days, is {0}.",
        ["capacity"] = $"The capacity in farms a day is {{0}}{SinceDetection}.",
        ["restart-capacity"] = "After a restart it is {0}.",
        ["priority"] = "The queue is ordered by {0}.",
        ["reason-order"] = "The order of the reasons is {0}.",
        ["type-order"] = "The order of the types is {0}.",
        ["retrospective-days"] = "While the programme is inactive, a request is kept for {0} days.",
        ["doses"] = "The stock is {0} doses, at one for each animal.",
        ["destroy-after"] = "A farm is queued for destruction {0} days after its vaccination.",
        ["rings"] = "The rings are: {0}.",
        ["start-when"] = "The programme starts on any of these rules: {0}.",
        ["stop-when"] = "It stops on any of these: {0}.",
        ["always-take-turns"] = "The rings always take turns.|",
    };

    private static readonly string[] WithNamedParts = ["where", "costs"];

    /// <param name="key">Dotted. A map that has no sentence of its own gives those of its keys.</param>
    public static IEnumerable<string> Of(string key, Setting? setting)
    {
        var parts = key.Split('.');
        var template = Templates.GetValueOrDefault(string.Join('.', parts.TakeLast(2)))
            ?? Templates.GetValueOrDefault(parts[^1]);
        if (setting is null || (setting is MapSetting && (template is null || parts is [.., "effects", _])))
        {
            return (setting as MapSetting)?.Entries.SelectMany(entry => Of($"{key}.{entry.Key}", entry.Value)) ?? [];
        }

        var isNamed = WithNamedParts.Contains(parts[^1]) || parts is [.., "kernel", _];
        var value = isNamed ? Wording.Of(setting) : Wording.OfQuantity(setting);
        var forms = (template ?? $"{Unknown} {parts[^1]} is {{0}}.").Split('|');
        var form = value.ToUpperInvariant() is "FALSE" or "NO" ? forms[^1] : forms[0];
        form = setting is ListSetting ? form.Replace("[", "").Replace("]", "") : Regex.Replace(form, @"\[.*\]", "");
        var holder = parts.ElementAtOrDefault(parts.Length - 2);
        return form.Length == 0 ? [] : [string.Format(CultureInfo.InvariantCulture, form, value, holder)];
    }
}
