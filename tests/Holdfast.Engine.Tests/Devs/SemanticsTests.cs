namespace Holdfast.Engine.Tests.Devs;

public sealed class SemanticsTests
{
    private const double Never = double.PositiveInfinity;

    private static readonly double[] Advances = [0, 0, 1, 1, 2, 5, Never];

    [Theory]
    [MemberData(nameof(Way.Usual), MemberType = typeof(Way))]
    public void A_collision_is_one_confluent_transition_and_both_outputs_come_first(int shards, bool isOptimistic)
    {
        var model = new Network(each => new Coupled()
            .Add("a", each.Waiting(1, 2)).Add("b", each.Waiting(2, 2))
            .Couple("a.out", "b.in").Couple("b.out", "a.in"));

        Assert.Equal(["1@2 confluent 200", "2@2 confluent 100"], LogOf(model, new(shards, isOptimistic)));
    }

    [Theory]
    [MemberData(nameof(Way.Usual), MemberType = typeof(Way))]
    public void Elapsed_time_runs_from_the_last_transition_and_input_replaces_the_timer(int shards, bool isOptimistic)
    {
        var model = new Network(each => new Coupled()
            .Add("a", each.Waiting(1, 1.5, 2)).Add("b", each.Waiting(2, 100, 50, 4))
            .Couple("a.out", "b.in"));

        var outcome = Simulation.Run(model, new(shards, isOptimistic));

        string[] expected = ["2@1.5 external 1.5 100", "2@3.5 external 2 101", "2@7.5 internal"];
        Assert.Equal(expected, outcome.Rows.Select(row => row.Cells).Where(line => line[0] == '2'));
        Assert.Equal(7.5, outcome.Metrics["end-time"]);
    }

    [Theory]
    [MemberData(nameof(Way.Usual), MemberType = typeof(Way))]
    public void A_bag_holds_one_step_with_its_duplicates_through_any_levels(int shards, bool isOptimistic)
    {
        var model = new Network(each =>
        {
            var inner = new Coupled().AddInput<int>("in").Add("sink", each.Waiting(4))
                .Couple("in", "sink.in").Couple("in", "sink.in").Couple("in", "sink.side");
            var box = new Coupled().AddInput<int>("in").Add("inner", inner).Couple("in", "inner.in");
            return new Coupled().Add("box", box)
                .Add("a", each.Waiting(1, 1)).Add("b", each.Waiting(2, 1)).Add("echo", each.Waiting(3, Never, 0))
                .Couple("a.out", "box.in").Couple("b.out", "box.in")
                .Couple("a.out", "echo.in").Couple("echo.out", "box.in");
        });

        Assert.Equal(
            ["4@1 external 1 100 100 200 200 side:100 side:200", "4@1 external 0 301 301 side:301"],
            LogOf(model, new(shards, isOptimistic)).Where(line => line[0] == '4'));
    }

    [Fact]
    public void Random_networks_follow_the_textbook_simulator_in_both_exact_modes()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var count = random.Next(2, 12);
            var advances = Enumerable.Range(0, count).Select(_ => random.GetItems(Advances, 25)).ToList();
            var wires = Enumerable.Range(0, 2 * count).Select(_ => (random.Next(count), random.Next(count))).ToList();
            var model = new Network(each =>
            {
                var root = new Coupled();
                Assert.All(Enumerable.Range(0, count), id => root.Add($"m{id}", each.Waiting(id, advances[id])));
                wires.ForEach(wire => root.Couple($"m{wire.Item1}.out", $"m{wire.Item2}.in"));
                return root;
            });

            var way = Way.Draw(random, isOptimistic: seed % 2 == 1) with { Moves = 2 };
            Assert.Equal(Textbook(advances, wires), LogOf(model, way));
        }
    }

    private static List<string> LogOf(Network model, Way way) =>
        Simulation.Run(model, way).Rows.ConvertAll(row => row.Cells);

    /// <summary>All imminent models give output, it is routed, and then all transitions are made.</summary>
    private static List<string> Textbook(List<double[]> advances, List<(int From, int To)> wires)
    {
        var (log, made, last) = (new List<string>(), new int[advances.Count], new double[advances.Count]);
        double Due(int id) => made[id] < advances[id].Length ? last[id] + advances[id][made[id]] : Never;
        var ids = Enumerable.Range(0, advances.Count).ToList();
        for (var now = ids.Min(Due); now < Never; now = ids.Min(Due))
        {
            var bags = wires.Where(wire => Due(wire.From) == now)
                .ToLookup(wire => wire.To, wire => $"{(100 * wire.From) + made[wire.From]}");
            foreach (var id in ids.FindAll(id => Due(id) == now || bags.Contains(id)))
            {
                var bag = string.Join(' ', bags[id].Order(StringComparer.Ordinal));
                var what = bag == "" ? "internal"
                    : Due(id) == now ? $"confluent {bag}"
                    : $"external {now - last[id]} {bag}";
                log.Add($"{id}@{now} {what}");
                (made[id], last[id]) = (made[id] + 1, now);
            }
        }

        return log;
    }
}
