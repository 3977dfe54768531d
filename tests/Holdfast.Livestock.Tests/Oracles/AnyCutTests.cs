namespace Holdfast.Livestock.Tests.Oracles;

/// <summary>A scenario with every mechanism on, against its own run on one shard.</summary>
public sealed class AnyCutTests
{
    private const string Delay = "delay: {discrete-uniform: {min: 0, max: 2}}";
    private const string Response = "{exam-multiplier: 1.5, test-if-no-signs: true}";

    private static readonly string[] Busy =
    [
        "infcUDir", "infcUInd", "infcUAir", "detcUClin", "detcUTest", "trcUDir", "trcUInd", "exmcU", "tstcUFalsePos",
        "descUDet", "descURing", "descUDirBack", "vaccUA", "vaccUB", "unitsInZoneInner", "costsTotal",
    ];

    [Theory]
    [InlineData("oldest, largest", 1)]
    [InlineData("newest, inside-out", 2)]
    [InlineData("outside-in, production-type", 3)]
    public void Rows_and_final_state_are_the_same_for_any_shards_and_after_every_reload(string priority, int iteration)
    {
        var model = Everything(priority).Load();
        var expected = Shards.Run(model, iteration);

        Assert.All(Busy, column => Assert.True(expected.Last(column) > 0, $"{column} never happened."));
        Assert.Equal(2, expected.Last("vaccTriggered"));
        foreach (var (count, reloads) in new[] { (2, false), (5, false), (1, true), (5, true) })
        {
            expected.AssertSame(Shards.Run(model, iteration, count, reloads));
        }
    }

    [Fact]
    public void Plumes_give_the_same_answer_when_there_is_no_room_to_keep_their_targets()
    {
        var model = Everything("oldest").Load();
        var expected = Shards.Run(model);

        model.MostTargetsKept = 30;

        expected.AssertSame(Shards.Run(model));
    }

    [Fact]
    public void Features_agree_with_the_daily_rows_and_reading_them_changes_nothing()
    {
        var model = Everything("oldest").Load();
        var expected = Shards.Run(model);
        var (detected, queued, clinical) = (new List<double?>(), new List<double?>(), new List<double?>());

        expected.AssertSame(Shards.Run(model, count: 3, afterStep: shards =>
        {
            if (shards[0].ReadFeatures() is { } first)
            {
                var world = first.WorldNames.Zip(first.World).ToDictionary();
                var tiles = shards.SelectMany(shard => shard.ReadFeatures()!.Tiles).Chunk(1 + first.TileNames.Count);
                detected.Add(world["detected"]);
                queued.Add(world["destruction-queue"]);
                clinical.Add(tiles.Sum(row => row[^1]));
            }
        }));

        Assert.Equal(expected.Values("detnU"), detected);
        Assert.Equal(expected.Values("deswU"), queued);
        Assert.Equal(expected.Values("tsdUClin"), clinical);
    }

    [Fact]
    public void The_tables_of_single_farms_add_up_to_the_daily_counts_and_asking_for_them_changes_nothing()
    {
        var model = Everything("oldest").Load();
        var outcome = Shards.Run(model, writesEverything: true);
        double Count(string table, Func<List<object?>, bool> test) =>
            outcome.FarmRows[table].Count(row => (double)row.Cells[0]! <= outcome.Days && test(row.Cells));

        (string Column, string Table, string Type, string Reason)[] counts =
        [
            ("expcUAir", "exposures", "Exposure", "Air"), ("expcUInd", "exposures", "Exposure", "Ind"),
            ("infcUDir", "exposures", "Infection", "Dir"), ("infcUIni", "exposures", "Infection", "Ini"),
            ("detcUTest", "events", "Detection", "Test"), ("descURing", "events", "Destruction", "Ring"),
            ("exmcUDirBack", "events", "Exam", "DirBack"), ("vaccURing", "events", "Vaccination", "Ring"),
        ];
        Assert.All(counts, each => Assert.Equal(
            outcome.Last(each.Column),
            Count(each.Table, cells => $"{cells[1]} {cells[2]}" == $"{each.Type} {each.Reason}")));
        Assert.Equal(outcome.Last("adqcU"), Count("exposures", cells => cells[^1] is 1.0));
        Assert.Equal(outcome.Last("trcU"), Count("events", cells => cells[1] is "TraceFound"));
        Assert.Equal(outcome.Last("descU"), Count("histories", cells => cells[3] is "destroyed"));
        Assert.All(
            outcome.FarmRows["histories"].Select(row => row.Cells).Where(cells => cells[3] is "infected"),
            cells => Assert.Matches($"^.{{{cells[0]}}}([LBC]|$)", outcome.States((int)(double)cells[1]! - 1)));

        outcome.AssertSame(Shards.Run(model, count: 3, reloads: true, writesEverything: true));
        Assert.Equal(outcome.DailyRows.Select(row => $"{row}"), Shards.Run(model).DailyRows.Select(row => $"{row}"));
    }

    [Fact]
    public void Every_variable_but_the_day_and_the_total_cost_is_explained_in_words_of_its_own()
    {
        var all = Everything("oldest").Load().Daily.Columns;
        var columns = all.Where(column => column.Name is not ("Day" or "costsTotal")).ToList();

        Assert.All(columns, column => Assert.NotNull(column.Explanation));
        Assert.Distinct(columns.Select(column => column.Explanation));
    }

    [Fact]
    public void Iterations_differ_with_real_draws_and_not_with_fixed_ones()
    {
        var real = Everything("oldest").With("days: 15").Load();
        var pinned = Everything("oldest").With("days: 15", "fixed-random: 0.3").Load();

        Assert.NotEqual(Shards.Run(real, iteration: 1).AllRows, Shards.Run(real, iteration: 2).AllRows);
        Shards.Run(pinned, iteration: 1).AssertSame(Shards.Run(pinned, iteration: 2, count: 3));
    }

    private static Scenario Everything(string priority)
    {
        var scenario = new Scenario(60).Random().With("trace-period: 6")
            .Type("A", [.. TypeKeys(), Culled, Focus, "destruction-ring-radius: 1.5", "vaccinate-detected: false"])
            .Type("B", [.. TypeKeys(), CulledInRings, "min-days-between-vaccinations: 4"])
            .Direct("[A, B]", "[A, B]", 0, [.. Contact(), "rate: 0.25", "movement: [[0, 1], [20, 0.6]]"])
            .Indirect("[A, B]", "[A, B]", 0, [.. Contact(), "rate: 0.4"])
            .Airborne("A", "[A, B]", "probability-at-1km: 0.05", "max-distance: 5", "sector-end: 200")
            .Airborne("B", "A", "probability-at-1km: 0.05", "max-distance: 4", Delay)
            .Airborne("B", "B", "probability-at-1km: 0.05", "max-distance: 4", "delay: 1")
            .Zones("Inner: {radius: 1.5, effects: {B: {direct-movement: 0.5}}}", "Outer: {radius: 3}")
            .Destruction("delay: 2", "capacity: [[0, 1], [30, 3]]", "priority: [time-waiting]")
            .Vaccination([.. Campaign(), $"priority: [{priority}]"]);
        var random = new Random(4);
        for (var farm = 0; farm < 600; farm++)
        {
            var (x, y) = (50 * random.NextDouble(), 50 * random.NextDouble());
            var state = farm % 40 == 0 ? "LBCNVD"[farm / 40 % 6] : 'S';
            scenario.Farm(random.Next(2) == 0 ? "A" : "B", x, y, state, size: random.Next(1, 500));
        }

        return scenario;
    }

    private static string[] TypeKeys() =>
    [
        "disease: {latent: {poisson: {mean: 2}}, subclinical: {uniform: {min: 0, max: 3}}, "
            + "clinical: {gamma: {shape: 3, scale: 2}}, immune: 6, prevalence: [[0, 0.1], [1, 0.9], [2, 0.3]]}",
        "detection: {signs: [[0, 0.1], [5, 0.5]], reporting: [[0, 0.5], [9, 1]]}",
        "tracing: {starts: [direct-forward, indirect-forward, direct-back, indirect-back], "
            + $"direct-success: 0.7, indirect-success: 0.4, {Delay}}}",
        $"when-traced: {{direct-forward: {Response}, indirect-forward: {Response}, "
            + "direct-back: {destroy: true}, indirect-back: {zone-focus: true}}",
        $"test: {{sensitivity: 0.8, specificity: 0.8, {Delay}}}",
        "vaccine: {days-to-immunity: 1, immune: {uniform: {min: 3, max: 15}}}",
        "costs: {appraisal-per-unit: 0.1, vaccination-per-animal: 0.7}",
    ];

    private static string[] Contact() =>
        ["rate-is-fixed: false", "distance: {exponential: {mean: 8}}", "infection-probability: 0.4", Delay];

    private static string[] Campaign() =>
    [
        "capacity: 3",
        "restart-capacity: [[0, 2], [9, 7]]",
        "retrospective-days: 3",
        "rings: [{around: A, radius: 2}, {around: [A, B], radius: 5, inner-radius: 3}]",
        "start-when: [{rule: destruction-wait, days: 1}, {rule: detections, units: 8, restart-only: true}]",
        "stop-when: [{max-units: 999, days: 12}]",
        "type-order: [B]",
    ];
}
