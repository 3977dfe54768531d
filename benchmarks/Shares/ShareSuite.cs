using System.Text.Json.Nodes;
using Holdfast.Contracts;

namespace Holdfast.Benchmarks.Shares;

/// <summary>The online game under each CPU policy, on one core's worth of CPU.</summary>
internal static class ShareSuite
{
    private const double Swing = 0.8;
    private const int Minutes = 1440;

    private static readonly string[] Policies = ["fixed", "naive", "arma"];

    private static readonly Case[] Cases =
    [
        .. ((int[])[1, 2, 4, 8]).Select(ratio => new Case($"shares/steady-{ratio}", [300, 300 * ratio], Until: 40_000)),
        .. ((int[])[2, 4, 8]).Select(centres =>
            new Case($"shares/diurnal-{centres}", [.. Enumerable.Repeat(1600 / centres, centres)], Until: 86_400)
            {
                IsDiurnal = true,
            }),
        new("shares/conservative", [300, 1200], Until: 40_000) { Mode = "conservative" },
    ];

    public static Suite Suite { get; } = new([.. Cases.Select(each => each.Name)], Run);

    private static void Run(Bench bench)
    {
        string[] headings =
            ["Case", "Policy", "Seconds", "x fixed", "Theory", "Undone", "Efficiency", "Use off by", "MB", "Paper's"];
        var chosen = Cases.Where(each => bench.Options.Includes(each.Name));
        TextTable.Print([headings, .. chosen.SelectMany(each => Compare(bench, each))]);
    }

    private static IEnumerable<string[]> Compare(Bench bench, Case load)
    {
        var turns = Enumerable.Range(0, bench.Options.Repeats)
            .Select(_ => Array.ConvertAll(Policies, policy => Measure(bench, load, policy)))
            .ToList();
        if (turns.SelectMany(runs => runs).DistinctBy(run => $"{run.Summary["digest"]}").Count() != 1)
        {
            throw new InvalidOperationException($"A policy changed the digest of {load.Name}.");
        }

        double Seconds(int policy) =>
            Figure.Median(turns.Select(runs => (double)runs[policy].Summary["seconds"]!["simulate"]!));

        return turns[0].Select((run, policy) => (string[])
        [
            load.Name, Policies[policy], $"{Seconds(policy):0.00}", $"{Seconds(0) / Seconds(policy):0.00}",
            $"{load.FindTheory():0.00}", $"{run.Summary["undone"]}", $"{(double)run.Summary["efficiency"]!:0.0%}",
            $"{run.Miss:0.0}", $"{run.Bytes >> 20}", load.IsDiurnal && policy > 0 ? "1.32 to 1.36" : "",
        ]);
    }

    /// <summary>The workers leave a core idle, so watching the memory costs them nothing.</summary>
    private static Measured Measure(Bench bench, Case load, string policy)
    {
        var scenario = $$"""
            model: online-game
            until: {{load.Until}}
            sync: {mode: {{load.Mode}}}
            balancing: {policy: none}
            cpu: {policy: {{policy}}, total: 100}
            parameters: {players: [{{string.Join(',', load.Players)}}], pattern: {{load.Pattern}}}
            """;
        var bytes = bench.MeasurePeakBytes(scenario, load.Players.Length);
        var rounds = bench.ReadResult("timeline.jsonl").Select(line => JsonNode.Parse(line)!).ToList();

        // The last worker is the busiest, and so the one that wants all of its share.
        double Mean(string key) =>
            rounds.Sum(round => (double)round["ms"]! * (double)round["cpu"]!.AsObject().Last().Value![key]!)
            / rounds.Sum(round => (double)round["ms"]!);

        var summary = JsonNode.Parse(string.Concat(bench.ReadResult("summary.json")))!;
        return new Measured(summary, bytes, Mean("used") - Mean("share"));
    }

    private sealed record Measured(JsonNode Summary, long Bytes, double Miss);

    private sealed record Case(string Name, int[] Players, int Until)
    {
        public bool IsDiurnal { get; init; }

        public string Mode { get; init; } = "optimistic";

        public string Pattern => IsDiurnal ? "diurnal" : "steady";

        /// <summary>
        /// With equal shares all go at the pace of the busiest, and with ideal ones at that of the mean.
        /// </summary>
        public double FindTheory()
        {
            var busiest = Enumerable.Range(0, Minutes)
                .Average(minute => Enumerable.Range(0, Players.Length).Max(centre => FindLoad(centre, minute)));
            return busiest / Players.Average();
        }

        private double FindLoad(int centre, double minute)
        {
            var phase = (minute / Minutes) - ((double)centre / Players.Length);
            return Players[centre] * (1 + (IsDiurnal ? Swing * Math.Cos(Math.Tau * phase) : 0));
        }
    }
}
