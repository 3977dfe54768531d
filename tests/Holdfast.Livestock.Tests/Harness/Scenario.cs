using Holdfast.Scenarios;

namespace Holdfast.Livestock.Tests.Harness;

/// <summary>
/// Writes a small scenario as YAML and CSV, and loads it as a user's would be. Keys are given as "key: value", and a
/// later one replaces an earlier one. Every uniform draw is 0.5 unless <see cref="Random"/> is called.
/// </summary>
internal sealed class Scenario(int days)
{
    private readonly List<string> parameters = [$"days: {days}", "fixed-random: 0.5"];
    private readonly List<string> types = [];
    private readonly Dictionary<string, List<string>> lists = [];
    private readonly Dictionary<string, string> files = [];

    public List<Site> Sites { get; } = [];

    public Scenario Random()
    {
        parameters.Remove("fixed-random: 0.5");
        return this;
    }

    public Scenario With(params string[] keys)
    {
        parameters.AddRange(keys);
        return this;
    }

    public Scenario Type(string name, params string[] keys)
    {
        types.Add($"{name}: {Map(keys)}");
        return this;
    }

    /// <summary>One adequate contact a day, unless the keys say otherwise.</summary>
    public Scenario Direct(string from, string to, double km, params string[] keys) =>
        Contact("direct-contact", from, to, km, keys);

    public Scenario Indirect(string from, string to, double km, params string[] keys) =>
        Contact("indirect-contact", from, to, km, keys);

    public Scenario Airborne(string from, string to, params string[] keys) => Spread("airborne", from, to, keys);

    public Scenario Kernel(string from, string to, string kernel, params string[] keys) =>
        Spread("local-spread", from, to, [$"kernel: {kernel}", .. keys]);

    /// <param name="rows">Each is "day,from,to,head". A farm's id is its place from 1.</param>
    public Scenario Movements(string[] rows, params string[] keys)
    {
        files["moves.csv"] = string.Join('\n', rows.Prepend("day,from,to,head"));
        return With($"movements: {Map(["file: moves.csv", "infection-probability: 1", .. keys])}");
    }

    /// <param name="rows">Each is "id,detected,culled".</param>
    public Scenario History(int until, string[] rows, int samples = 80)
    {
        files["cases.csv"] = string.Join('\n', rows.Prepend("id,detected,culled"));
        return Random().With($"history: {{file: cases.csv, until: {until}, samples: {samples}}}");
    }

    public Scenario Zones(params string[] zones) => With($"zones: {Map(zones)}");

    public Scenario Destruction(params string[] keys) => With($"destruction: {Map(["capacity: 100", .. keys])}");

    /// <summary>From the first detection, type B within 5 km of type A, unless the keys say otherwise.</summary>
    public Scenario Vaccination(params string[] keys) => With("vaccination: " + Map(
    [
        "capacity: 100",
        "rings: [{around: A, vaccinate: B, radius: 5}]",
        "start-when: [{rule: detections, units: 1}]",
        .. keys,
    ]));

    public Scenario Farm(
        string type,
        double x = 0,
        double y = 0,
        char state = 'S',
        int size = 10,
        int daysIn = 0,
        int daysLeft = 0)
    {
        Sites.Add(new Site(type, x, y, state, size, daysIn, daysLeft));
        return this;
    }

    /// <summary>A farm that is latent until it turns clinical on the day. Its type has no subclinical stage.</summary>
    public Scenario Case(string type, int day = 1, double x = 0, double y = 0, int size = 10) =>
        Farm(type, x, y, day == 1 ? 'C' : 'L', size, daysLeft: day - 1);

    /// <summary>Adds a farm that makes one adequate contact, with the farm of the type nearest to the origin.</summary>
    public Scenario Exposing(string type, int day, int delay = 0) =>
        Type("Source", Periods(0, 0, 1, 0)).Indirect("Source", type, 0, $"delay: {delay}").Case("Source", day);

    /// <summary>Adds a farm that stays ill and does nothing, so that the run lasts all its days.</summary>
    public Scenario KeptGoing() => Type("Idle", Sick).Case("Idle");

    public LivestockModel Load()
    {
        var problems = new Problems();
        var model = TryLoad(problems);
        Assert.False(problems.HasErrors, string.Join('\n', problems.Listed));
        return Assert.IsType<LivestockModel>(model);
    }

    /// <summary>Its one error.</summary>
    public string Refusal()
    {
        var problems = new Problems();
        TryLoad(problems);
        return $"{Assert.Single(problems.Listed, problem => !problem.IsWarning)}";
    }

    private Model? TryLoad(Problems problems)
    {
        var folder = Directory.CreateTempSubdirectory("holdfast-").FullName;
        try
        {
            File.WriteAllLines(Path.Combine(folder, "farms.csv"), [Site.Header, .. Sites.Select(site => site.Row)]);
            var spread = lists.Select(list => $"{list.Key}: [{string.Join(", ", list.Value)}]");
            var yaml = Map([.. parameters, .. spread, "population: farms.csv", $"production-types: {Map(types)}"]);
            var path = Path.Combine(folder, "scenario.yaml");
            files.ToList().ForEach(file => File.WriteAllText(Path.Combine(folder, file.Key), file.Value));
            var setting = YamlReader.Parse(yaml, line => Place.Line(path, line), problems);
            var reader = new SettingReader(setting, "parameters", new Place(path), problems);
            return new LivestockDefinition().Load(reader, problems);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>It is run again in pieces, so that a rule's test also covers the state that the rule keeps.</summary>
    public Outcome Run()
    {
        var model = Load();
        var whole = Shards.Run(model);
        whole.AssertSame(Shards.Run(model, count: 2, reloads: true));
        return whole;
    }

    /// <summary>The parts of a world before its first day, for a test that drives one of them itself.</summary>
    public Outbreak Open() => new(Load(), new Iteration(1, RandomKey.Of(1, 1)));

    /// <summary>Runs many iterations with real draws, and checks how often something happens.</summary>
    public void AssertChance(double expected, Func<Outcome, bool> happens, int iterations = 400)
    {
        var model = Random().Load();
        var hits = Enumerable.Range(1, iterations).Count(iteration => happens(Shards.Run(model, iteration)));
        Frequency.AssertNear(expected, hits, iterations);
    }

    private static string Map(IEnumerable<string> keys)
    {
        var latest = keys.GroupBy(key => key.Split(':')[0]).Select(same => same.Last());
        return $"{{{string.Join(", ", latest)}}}";
    }

    private Scenario Contact(string list, string from, string to, double km, string[] keys) => Spread(
        list,
        from,
        to,
        ["rate: 1", "rate-is-fixed: true", $"distance: {km}", "infection-probability: 1", .. keys]);

    private Scenario Spread(string list, string from, string to, string[] keys)
    {
        lists.TryAdd(list, []);
        lists[list].Add(Map([$"from: {from}", $"to: {to}", .. keys]));
        return this;
    }
}
