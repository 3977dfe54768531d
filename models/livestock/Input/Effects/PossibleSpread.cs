using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Effects;

/// <summary>
/// Which production types the disease and its detection can reach, whatever the draws. It ignores distance and time,
/// so it may take for possible what never happens, but never the reverse.
/// </summary>
internal sealed class PossibleSpread
{
    private readonly LivestockParameters parameters;
    private readonly HashSet<(int Type, UnitState State)> initialStates;
    private readonly HashSet<int> present;
    private readonly HashSet<int> infected = [];
    private readonly HashSet<int> detected;
    private readonly HashSet<(int Type, ContactKind Kind)> senders;

    public PossibleSpread(LivestockScenario scenario)
    {
        parameters = scenario.Parameters;
        var units = scenario.ListStartingUnits();
        initialStates = units.Select(unit => (unit.Type, unit.State)).ToHashSet();
        var candidates = scenario.IndexCases?.Candidates ?? [];
        initialStates.UnionWith(candidates.Select(unit => (units[unit].Type, UnitState.Latent)));
        present = [.. initialStates.Select(each => each.Type)];
        FindInfected();
        Contacts = [.. parameters.Contacts.Where(rule => rule.Rate > 0 && Links(rule.Source, rule.Recipient))];
        senders = [.. Contacts.Select(rule => (rule.Source, rule.Kind))];

        // A test can find a healthy farm positive, but only once signs somewhere have started a trace.
        detected = [.. present.Where(ShowsSigns)];
        if (detected.Count > 0)
        {
            detected.UnionWith(present.Where(IsTested));
        }
    }

    /// <summary>The rules under which a contact can be made.</summary>
    public IReadOnlyList<ContactSpread> Contacts { get; }

    public bool IsAnyInfected => infected.Count > 0;

    public bool IsAnyDetected => detected.Count > 0;

    public bool HasUnits(int type) => present.Contains(type);

    public bool StartsAs(int type, UnitState state) => initialStates.Contains((type, state));

    public bool IsInfected(int type) => infected.Contains(type);

    public bool IsDetected(int type) => detected.Contains(type);

    public bool Sends(int type, ContactKind kind) => senders.Contains((type, kind));

    public bool ShowsSigns(int type) => IsInfected(type) && parameters.Types[type].Detection is { Signs.Highest: > 0 };

    /// <summary>Why no farm of the type is detected, or null if one can be.</summary>
    public Reason? WhyUndetected(int type) =>
        IsDetected(type) ? null
        : WhyNoneDetected() ?? new Reason(
            $"No '{parameters.Types[type].Name}' farm can be detected.",
            "Give the type detection, and a way to be infected.");

    public Reason? WhyNoneDetected() =>
        IsAnyDetected ? null
        : parameters.Types.All(type => type.Detection is null)
            ? new Reason("No production type has detection.", "Give detection to at least one.")
            : new Reason("No infected farm can be detected.", "Give detection.signs above 0 to an infected type.");

    private bool Links(int source, int recipient) => IsInfected(source) && HasUnits(recipient);

    private bool IsTested(int type) => parameters.Types[type] is { Detection: not null } tested
        && tested.Tracing.WhenIdentified.Any(response => response.TestIfNoSigns);

    private void FindInfected()
    {
        var recipients = parameters.Contacts.Where(rule => rule.Rate > 0)
            .Select(rule => (rule.Source, rule.Recipient))
            .Concat(parameters.Airborne.Select(rule => (rule.Source, rule.Recipient)))
            .Concat(parameters.LocalSpread.Select(rule => (rule.Source, rule.Recipient)))
            .ToLookup(pair => pair.Source, pair => pair.Recipient);
        var exposed = new Stack<int>(initialStates
            .Where(each => each.State is >= UnitState.Latent and <= UnitState.Clinical)
            .Select(each => each.Type));
        while (exposed.TryPop(out var type))
        {
            if (HasUnits(type) && parameters.Types[type].Disease is not null && infected.Add(type))
            {
                recipients[type].ToList().ForEach(exposed.Push);
            }
        }
    }
}
