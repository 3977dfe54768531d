using Holdfast.Livestock.Forecasts;
using Holdfast.Livestock.Input;

namespace Holdfast.Livestock.Outputs.Methods;

/// <summary>Describes a scenario as the methods section of a paper would: a paragraph for each group of keys.</summary>
internal sealed class MethodsWriter(LivestockModel model, MapSetting keys)
{
    private static readonly (string Key, string Title)[] RoutesOfSpread =
    [
        ("direct-contact", "Direct contact"),
        ("indirect-contact", "Indirect contact"),
        ("airborne", "Airborne spread"),
        ("local-spread", "Local spread"),
    ];

    private static readonly string[] InOtherSections =
    [
        .. RoutesOfSpread.Select(route => route.Key), "movements", "production-types", "zones", "destruction",
        "vaccination", "changes", "history", "initial-infections",
    ];

    private readonly LivestockScenario scenario = model.Scenario;

    public static IEnumerable<MethodsSection> Describe(LivestockModel model, MapSetting parameters) =>
        new MethodsWriter(model, parameters).ListSections().Where(section => section.Paragraphs.Count > 0);

    private static string Paragraph(string opening, Setting? setting, string key) =>
        string.Join(' ', Sentences.Of(key, setting).Prepend(opening)).Trim();

    private static string NameTypes(Setting? listed) => listed is null ? "every type" : Wording.Of(listed);

    private List<Setting> ItemsOf(string key) => (keys[key] as ListSetting)?.Items ?? [];

    private IEnumerable<string> ForEachName(string key, Func<string, string> opening) =>
        (keys[key] as MapSetting)?.Entries.Select(each => Paragraph(opening(each.Key), each.Value, $"{key}.*")) ?? [];

    private string[] IfGiven(string key, string opening) =>
        keys[key] is { } given ? [Paragraph(opening, given, key)] : [];

    private IEnumerable<MethodsSection> ListSections() =>
    [
        new("The model", [DescribeModel(), DescribePopulation(), DescribeRest()]),
        new("Production types", [.. ForEachName("production-types", name => $"{name}:")]),
        new("Spread", [.. RoutesOfSpread.SelectMany(DescribeRoute), .. DescribeMovements()]),
        new(
            "Control",
            [
                .. ForEachName("zones", name => $"The zone {name} is drawn around each focus."),
                .. IfGiven("destruction", "Farms wait in one queue to be destroyed."),
                .. IfGiven("vaccination", IntroduceVaccination()),
            ]),
        new("Changes of policy", [.. ItemsOf("changes").OfType<MapSetting>().Select(DescribeChange)]),
        new("The known history", model.Pasts is { } pasts ? DescribeHistory(pasts.Diagnostics) : []),
    ];

    private static string DescribeModel() =>
        "The model is a stochastic, spatial simulation of disease among farms, in steps of one day, with the rules of "
        + "ADSM. An infected farm is in turn latent, subclinical, clinical and immune. Times are in days and distances "
        + "in km. A measure that is not mentioned is not used, and anything else has its default.";

    private string DescribePopulation()
    {
        var landscape = model.Landscape;
        var byType = scenario.Parameters.Types.Select((type, place) =>
            $"{landscape.Trees[place].Units.Length:N0} {type.Name} farms "
            + $"({landscape.AnimalsOfType[place]:N0} animals)");
        var infected = scenario.Population.Units.Count(unit => unit.IsInfected);
        var start = scenario switch
        {
            { IndexCases: { } rule } =>
                $"Each iteration draws {rule.Count:N0} of {rule.Candidates.Length:N0} farms to start infected.",
            _ when infected > 0 => $"The number of index cases is {infected:N0}, the same farms in every iteration.",
            { IsForecast: true } => "The outbreak began on one farm, which may be any, on an unknown day.",
            _ => "No farm is infected at the start.",
        };
        var opening = $"The population has {Wording.List([.. byType])}. {start}";
        return Paragraph(opening, keys["initial-infections"], "initial-infections");
    }

    private string IntroduceVaccination() =>
        (keys["vaccination"] as MapSetting)?["capacity"] is ValueSetting capacity && Numbers.Parse(capacity.Text) == 0
            ? "No farm is vaccinated, unless a change of policy raises the capacity. These rules would then apply."
            : "Farms are vaccinated in rings around detected farms.";

    private string DescribeRest() => string.Join(
        ' ',
        keys.Entries.ExceptBy(InOtherSections, each => each.Key)
            .SelectMany(each => Sentences.Of(each.Key, each.Value)));

    private IEnumerable<string> DescribeRoute((string Key, string Title) route) => ItemsOf(route.Key)
        .OfType<MapSetting>()
        .Select(entry => Paragraph(
            $"{route.Title} from {NameTypes(entry["from"])} to {NameTypes(entry["to"])}:",
            entry,
            $"{route.Key}.*"));

    private string[] DescribeMovements() =>
        IfGiven("movements", $"There are {scenario.Movements?.Count:N0} recorded movements of animals.");

    private string DescribeChange(MapSetting change)
    {
        var from = Wording.Of(change["from-day"]!);
        return $"From {(Numbers.Parse(from) is null ? from : $"day {from}")}, {Wording.OfChanges(change["set"]!)}.";
    }

    private string[] DescribeHistory(PastDiagnostics pasts) =>
    [
        $"This is a forecast. Up to {scenario.NameDay(scenario.History.Until)}, the detections and culls are those of "
            + $"a case list: {scenario.History.Cases.Count(each => each.Detected > 0):N0} farms detected and "
            + $"{scenario.History.Cases.Count(each => each.Culled > 0):N0} culled. Each iteration draws the days of "
            + "their infections, and the farms that are infected unseen, by reversible-jump Markov chain Monte Carlo "
            + "(Jewell and others, 2009).",
        $"Four chains gave {pasts.Samples:N0} pasts, with an effective sample size of {pasts.EffectiveSampleSize:N0}.",
        "The forecast assumes that the parameters are right, that the list is whole, that every detected farm was "
            + "infected, and that no farm was infected twice. Zones, traces, vaccinations and queues are those that "
            + "the scenario's rules give for the listed cases.",
    ];
}
