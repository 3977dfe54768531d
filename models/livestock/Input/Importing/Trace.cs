namespace Holdfast.Livestock.Input.Importing;

/// <summary>One of the four traces, in the words from which the formats build their names.</summary>
/// <param name="Contact">"direct" or "indirect".</param>
/// <param name="Direction">"forward" or "back".</param>
internal sealed record Trace(string Contact, string Direction)
{
    public static readonly Trace[] All =
        [new("direct", "forward"), new("indirect", "forward"), new("direct", "back"), new("indirect", "back")];

    public string Keyword => $"{Contact}-{Direction}";

    public bool IsForward => Direction == "forward";

    /// <summary>What ADSM calls it as a reason for destruction.</summary>
    public string ReasonName => $"Trace {(IsForward ? "fwd" : "back")} {Contact}";
}
