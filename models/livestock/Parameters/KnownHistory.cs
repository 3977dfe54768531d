namespace Holdfast.Livestock.Parameters;

/// <summary>A farm in a case list. A day of 0 means not by the last known day.</summary>
internal sealed record KnownCase(int Unit, int Detected, int Culled, Place Place);

/// <summary>Every detection and cull from day 1 to <paramref name="until"/>.</summary>
/// <param name="cases">One for each farm, in order of unit.</param>
internal sealed class KnownHistory(int until, IReadOnlyList<KnownCase> cases)
{
    private readonly ILookup<int, int> byDetection = cases.ToLookup(each => each.Detected, each => each.Unit);
    private readonly ILookup<int, int> byCull = cases.ToLookup(each => each.Culled, each => each.Unit);
    private readonly Dictionary<int, KnownCase> byUnit = cases.ToDictionary(each => each.Unit);

    public static KnownHistory None { get; } = new(until: 0, []);

    public int Until => until;

    public IReadOnlyList<KnownCase> Cases => cases;

    public int LastEventDay { get; } = cases.Select(each => Math.Max(each.Detected, each.Culled)).Append(0).Max();

    /// <summary>How many pasts are kept for the iterations to start from.</summary>
    public int Samples { get; init; }

    /// <summary>Of the file.</summary>
    public Place Place { get; init; } = new("");

    public IEnumerable<int> DetectedOn(int day) => byDetection[day];

    public IEnumerable<int> CulledOn(int day) => byCull[day];

    public KnownCase? Find(int unit) => byUnit.GetValueOrDefault(unit);

    public bool IsListed(int unit) => byUnit.ContainsKey(unit);

    public bool IsDetected(int unit) => Find(unit)?.Detected > 0;
}
