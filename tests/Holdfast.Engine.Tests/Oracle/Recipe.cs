namespace Holdfast.Engine.Tests.Oracle;

internal enum Kind
{
    Plain,
    TakesBags,
    SavesItself,
}

/// <summary>A random model's parameters.</summary>
/// <param name="Cargo">Which payload it uses. The first has no fields.</param>
/// <param name="Grain">Delays are multiples of it, so that times are tied. At 0 they are continuous.</param>
/// <param name="Budget">How many events an entity may send after its start, so that every run ends.</param>
/// <param name="Remote">The share of events that go to an entity drawn at random.</param>
internal sealed record Recipe(
    IReadOnlyList<(Kind Kind, int Count)> Groups,
    int Cargo,
    double Lookahead,
    double Grain,
    int FirstEvents,
    int Budget,
    double Remote)
{
    public int Entities { get; } = Groups.Sum(group => group.Count);

    public double FarChance { get; init; }

    public double StopChance { get; init; }

    public double FaultChance { get; init; }

    public EventSettings Settings { get; init; } = new();

    public static Recipe Draw(Random random) => new(
        DrawGroups(random, random.Pick(1, 3, 8)),
        Cargo: random.Next(4),
        Lookahead: random.Pick(0, 0, 1e-300, 1e-16, 1e-9, 0.1, 0.25, 1, 1, 7),
        Grain: random.Pick(0, 0, 0.1, 0.25, 1),
        FirstEvents: random.Pick(1, 2, 12),
        Budget: random.Pick(20, 100, 200),
        Remote: random.Pick(0.05, 0.3, 0.9))
    {
        FarChance = random.Pick(0, 0, 0.02),
        StopChance = random.Pick(0, 0, 0.002),
        Settings = new EventSettings
        {
            Until = random.Pick(double.PositiveInfinity, double.PositiveInfinity, 60, 17.3, 1e7),
            WarmUp = random.Pick(0, 2, 5.5),
        },
    };

    /// <summary>Its windows are large enough to be split into parts, and to need every kind of sort.</summary>
    public static Recipe DrawCrowded(Random random)
    {
        var (largestGroup, firstEvents) = random.Pick((4, 1000), (800, 6));
        return new(DrawGroups(random, largestGroup), random.Next(4), 4, random.Pick(0, 1), firstEvents, 10, 0.5);
    }

    private static List<(Kind, int)> DrawGroups(Random random, int largest) =>
    [
        .. Enumerable.Range(0, random.Next(4)).Select(_ => ((Kind)random.Next(3), random.Next(largest + 1))),
        ((Kind)random.Next(3), largest),
    ];
}
