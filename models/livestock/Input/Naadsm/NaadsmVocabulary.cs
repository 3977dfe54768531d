using Holdfast.Livestock.Input.Files;
using Holdfast.Livestock.Input.Importing;

namespace Holdfast.Livestock.Input.Naadsm;

/// <summary>The elements and attributes of a NAADSM scenario, so that none is passed over without a word.</summary>
internal static class NaadsmVocabulary
{
    public const string Resources = "resources-and-implementation-of-controls-model";

    private static readonly string[] RootChildren =
        ["description", "naadsm-version", "language", "num-runs", "num-days", "exit-condition", "models", "output"];

    private static readonly string[] Selectors =
    [
        "production-type", "from-production-type", "to-production-type", "contact-type", "direction", "zone",
        "production-type-id", "zone-id",
    ];

    /// <summary>These ask for rules that always apply or for outputs, and hold nothing that is read.</summary>
    private static readonly string[] Inert =
    [
        "conflict-resolver", "quarantine-model", "trace-quarantine-model", "full-table-writer", "state-table-writer",
        "apparent-events-table-writer",
    ];

    private static readonly string[] GisWriters = ["weekly-gis-writer", "summary-gis-writer"];

    private static readonly string[] AirborneChildren =
        ["prob-spread-1km", "wind-direction-start", "wind-direction-end", "max-spread", "delay"];

    private static readonly Dictionary<string, string[]> BlockChildren = new()
    {
        ["disease-model"] =
        [
            "latent-period", "infectious-subclinical-period", "infectious-clinical-period", "immunity-period",
            "prevalence",
        ],
        ["contact-spread-model"] =
        [
            "movement-rate", "fixed-movement-rate", "distance", "delay", "prob-infect", "movement-control",
            "latent-units-can-infect", "subclinical-units-can-infect",
        ],
        ["airborne-spread-model"] = AirborneChildren,
        ["airborne-spread-exponential-model"] = AirborneChildren,
        ["detection-model"] =
            ["prob-report-vs-time-clinical", "prob-report-vs-time-since-outbreak", "zone-prob-multiplier"],
        ["contact-recorder-model"] = ["trace-success", "trace-delay", "trace-period"],
        ["trace-model"] = ["trace-period"],
        ["trace-exam-model"] = ["detection-multiplier", "test-if-no-signs"],
        ["test-model"] = ["sensitivity", "specificity", "delay"],
        ["zone-model"] = ["name", "radius", "level"],
        ["basic-zone-focus-model"] = [],
        ["trace-zone-focus-model"] = [],
        ["trace-back-zone-focus-model"] = [],
        ["basic-destruction-model"] = ["priority"],
        ["trace-destruction-model"] = ["priority"],
        ["trace-back-destruction-model"] = ["priority", "trace-success", "trace-period", "quarantine-only"],
        ["ring-destruction-model"] = ["priority", "radius"],
        ["vaccine-model"] = ["delay", "immunity-period"],
        ["ring-vaccination-model"] =
            ["priority", "radius", "min-time-between-vaccinations", "vaccinate-detected-units"],
        [Resources] =
        [
            "destruction-program-delay", "destruction-capacity", "destruction-priority-order",
            "vaccination-program-delay", "vaccination-capacity", "vaccination-priority-order",
        ],
        ["economic-model"] =
        [
            "appraisal", "cleaning-disinfecting", "euthanasia", "indemnification", "carcass-disposal", "surveillance",
            "vaccination-fixed", "vaccination", "additional-vaccination", "baseline-vaccination-capacity",
        ],
    };

    public static void Check(Element root, Problems problems)
    {
        WarnOfUnknown(root.Children, RootChildren, problems);
        WarnOfUnknown(root["exit-condition"]?.Children ?? [], ["first-detection", "disease-end"], problems);
        foreach (var block in root.All("models").SelectMany(models => models.Children))
        {
            if (BlockChildren.TryGetValue(block.Name, out var children))
            {
                WarnOfUnknown(block.Children, [.. children, "output"], problems);
                CheckSelectors(block, problems);
            }
            else if (block.Name == "exposures-table-writer")
            {
                ImportedScenario.WarnOfExposures(block.Place, problems);
            }
            else if (GisWriters.Contains(block.Name))
            {
                problems.Warn(
                    block.Place,
                    $"The shapefiles that <{block.Name}> asks for are not written.",
                    "The results by farm are in risk.csv, and the maps in report.html.");
            }
            else if (!block.Name.EndsWith("-monitor", StringComparison.Ordinal))
            {
                WarnOfUnknown([block], [.. BlockChildren.Keys, .. Inert], problems);
            }
        }
    }

    private static void WarnOfUnknown(IEnumerable<Element> elements, string[] known, Problems problems)
    {
        foreach (var element in elements.Where(element => !known.Contains(element.Name)))
        {
            problems.Warn(
                element.Place,
                $"<{element.Name}> is not supported, and is ignored.",
                Spelling.Suggest(element.Name, known));
        }
    }

    private static void CheckSelectors(Element block, Problems problems)
    {
        foreach (var (name, _) in block.Attributes.Where(attribute => !Selectors.Contains(attribute.Name)))
        {
            problems.Warn(block.Place, $"The attribute '{name}' is ignored.", Spelling.Suggest(name, Selectors));
        }

        var needsContact = block.Name == "trace-back-destruction-model"
            || (block.Name == "contact-spread-model" && block.Attribute("zone") is null);
        var contact = block.Attribute("contact-type");
        if (contact is null ? needsContact : contact is not ("direct" or "indirect"))
        {
            problems.Error(block.Place, $"<{block.Name}> has no valid contact-type.", "Give direct or indirect.");
        }

        if (block.Attribute("direction") is not (null or "in" or "out"))
        {
            problems.Error(block.Place, $"<{block.Name}> has no valid direction.", "Give out (forward) or in (back).");
        }
    }
}
