namespace Holdfast.Livestock.Input.Native;

/// <summary>The words for the choices in a scenario, each list in the order of its enumeration.</summary>
internal static class Keywords
{
    public static readonly string[] StopConditions = ["outbreak-end", "disease-end", "first-detection"];

    public static readonly string[] AirborneDecays = ["linear", "exponential"];

    public static readonly string[] InfectedStates = ["latent", "subclinical", "clinical"];

    public static readonly string[] DateOrders = ["day-first", "month-first"];

    public static readonly string[] Traces = ["direct-forward", "indirect-forward", "direct-back", "indirect-back"];

    public static readonly string[] DestructionReasons = ["detection", "ring", .. Traces, "vaccination"];

    public static readonly string[] DestructionCriteria = ["reason", "production-type", "time-waiting"];

    public static readonly string[] VaccinationCriteria =
        ["production-type", "oldest", "newest", "largest", "smallest", "outside-in", "inside-out"];

    public static readonly string[] Triggers =
    [
        "detections",
        "detection-rate",
        "dissemination-rate",
        "days-since-first-detection",
        "spread-between-groups",
        "destruction-wait",
    ];
}
