using System.Globalization;

namespace Holdfast.Benchmarks.Events;

internal sealed record EventCase(string Label, Workload Work, int Workers = 1, string Mode = "conservative")
{
    public string Name => $"events/{Label}";

    /// <summary>False where the heap and the yardstick would take minutes.</summary>
    public bool HasRivals { get; init; } = true;

    /// <summary>The best of ROSS 8.0.0 and ROOT-Sim on as many workers, over the yardstick.</summary>
    public double? Peers { get; init; }
}

/// <summary>The event kernel against a binary heap.</summary>
internal static class EventSuite
{
    private static readonly PholdWorkload Small = new(1024, Until: 1343);
    private static readonly PholdWorkload Large = new(65_536, Until: 21);
    private static readonly PholdWorkload Huge = new(655_360, Until: 21);

    private static readonly EventCase[] Cases =
    [
        new("phold-1024", Small) { Peers = 0.46 },
        new("phold-1024-optimistic", Small, Workers: 2, Mode: "optimistic") { Peers = 0.47 },
        new("phold-65536", Large) { Peers = 0.14 },
        new("phold-65536-two-workers", Large, Workers: 2) { Peers = 0.30 },
        new("phold-65536-longer", Large with { Until = 105 }, Workers: 2) { HasRivals = false },
        new("phold-655360", Huge) { HasRivals = false },
        new("hold-constant", Small with { Hold = "constant" }),
        new("hold-heavy-tailed", Small with { Hold = "heavy-tailed" }),
        new("hold-million-lookaheads", Small with { Mean = 1e6 * PholdWorkload.Lookahead, Until = 1.2e8 }),
        new("p2p", new P2PWorkload(16_000, Until: 2000)),
    ];

    public static Suite Suite { get; } = new([.. Cases.Select(each => each.Name)], Run);

    private static void Run(Bench bench)
    {
        var results = Cases
            .Where(each => bench.Options.Includes(each.Name))
            .Select(each => EventResult.Measure(each, bench))
            .ToList();

        PrintTable(results, hasYardstick: bench.Options.Yardstick is not null);
        PrintScaling(results);
    }

    private static void PrintTable(List<EventResult> results, bool hasYardstick)
    {
        List<(string Heading, Func<EventResult, string> Spell)> columns =
        [
            ("Case", result => result.Case.Label),
            ("Workers", result => $"{result.Case.Workers}"),
            ("Events", result => $"{result.Events:N0}"),
            ("M events/s", result => $"{result.Rate / 1e6:0.0}"),
            ("Heap's", result => Spell(result.HeapRate / 1e6, "0.0")),
            ("x heap", result => Spell(result.Rate / result.HeapRate, "0.00")),
            ("x one worker", result => Spell(result.SpeedUp, "0.00")),
            ("Undone", result => $"{result.Undone:N0}"),
            ("Peak MB", result => $"{result.PeakBytes / 1e6:N0}"),
            ("Bytes allocated", result => Spell(result.AllocatedBytes, "N0")),
            ("Best peer's x yardstick", result => Spell(result.Case.Peers, "0.00")),
        ];
        if (hasYardstick)
        {
            columns.Insert(
                columns.FindIndex(column => column.Heading == "Undone"),
                ("x yardstick", result => Spell(result.Rate / result.YardstickRate, "0.00")));
        }

        TextTable.Print(
        [
            [.. columns.Select(column => column.Heading)],
            .. results.Select(result => columns.Select(column => column.Spell(result)).ToArray()),
        ]);
    }

    private static string Spell(double? figure, string format) =>
        figure?.ToString(format, CultureInfo.InvariantCulture) ?? "-";

    private static void PrintScaling(List<EventResult> results)
    {
        var one = Find(Large);
        var huge = Find(Huge);
        if (one is not null && huge is not null)
        {
            Console.WriteLine($"Ten times the entities cost {one.Rate / huge.Rate:0.00} times as much for each event.");
        }

        if (huge is not null)
        {
            Console.WriteLine($"The whole process takes {huge.PeakBytes / Huge.Pending:0} bytes a pending event.");
        }

        EventResult? Find(Workload work) => results.Find(result => result.Case.Work == work && result.SpeedUp is null);
    }
}
