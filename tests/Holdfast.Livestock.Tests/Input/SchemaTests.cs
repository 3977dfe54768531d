using System.Text.Json;
using System.Text.Json.Nodes;
using Holdfast.Livestock.Input;
using Holdfast.Livestock.Input.Native;
using Holdfast.Scenarios;
using Holdfast.Sdk.Readers;
using Holdfast.Worker.Scenarios;
using Json.Schema;

namespace Holdfast.Livestock.Tests.Input;

/// <summary>Holds the published schema to the readers, which list what they know when they refuse a word.</summary>
public sealed class SchemaTests : InputTest
{
    private const string Nonsense = "qqqqqqqqqqqq";
    private const string Listing = "Use one of: ";

    private static readonly string Root = FindRoot(AppContext.BaseDirectory);
    private static readonly string Text = File.ReadAllText(Path.Combine(Root, "docs", "scenario.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);

    private readonly JsonNode scenario = Parse(EveryKey.Scenario);

    public SchemaTests()
    {
        Write("farms.csv", TwoFarms);
        Write("moves.csv", EveryKey.Movements);
    }

    [Fact]
    public void Every_example_fits_the_schema()
    {
        var examples = Directory.GetFiles(Path.Combine(Root, "examples"), "*.yaml", SearchOption.AllDirectories);

        Assert.NotEmpty(examples);
        Assert.All(examples, path => Assert.True(Fits(Parse(File.ReadAllText(path)))));
    }

    [Fact]
    public void The_schema_and_the_readers_know_the_same_keys_and_words()
    {
        // These belong to entity models, and to those in an assembly or a command.
        scenario["limits"] = new JsonObject();
        List<string> read = ["entities", "assembly", "type", "bundle", "command", "files", "timeout", "normal"];
        read.AddRange(DistributionReader.KnownNames);
        read.AddRange(DistributionForm.All.SelectMany(form => form.Keys));
        foreach (var (map, key) in Entries())
        {
            var errors = With(map, Nonsense, 1, Refusals).Concat(With(map, key, Nonsense, Refusals));
            read.AddRange(errors.SelectMany(KnownWords));
        }

        // It is an error here, and a precision is read only once the rest is sound.
        scenario.AsObject().Remove("limits");
        (string Section, string Key)[] others =
            [("limits", Nonsense), ("precision", Nonsense), ("study", Nonsense), ("study", "method")];
        foreach (var (section, key) in others)
        {
            var errors = With(scenario.AsObject(), section, new JsonObject { [key] = Nonsense }, Refusals);
            read.AddRange(errors.SelectMany(KnownWords));
        }

        var history = new JsonObject { [Nonsense] = 1 };
        read.AddRange(With(scenario["parameters"]!.AsObject(), "history", history, Refusals).SelectMany(KnownWords));
        var described = Descendants(JsonNode.Parse(Text)!).OfType<JsonObject>().SelectMany(part =>
            ((part["properties"] as JsonObject)?.Select(entry => entry.Key) ?? [])
                .Concat((part["enum"] as JsonArray)?.Select(word => $"{word}") ?? []));
        Assert.Empty(described.Except(read));
        Assert.Empty(read.Except(described).Except(["Cattle", "Swine", "daily", "iterations"]));
    }

    [Fact]
    public void A_key_that_a_reader_knows_fits_there_and_a_misspelt_one_does_not()
    {
        var maps = Entries().Select(entry => entry.Map).Distinct();
        foreach (var map in maps.Where(map => !map.ContainsKey("daily") && !map.ContainsKey("destruction.delay")))
        {
            Assert.False(With(map, Nonsense, 1, () => Fits(scenario)) && !map.ContainsKey("Cattle"), map.GetPath());
            var known = With(map, Nonsense, 1, Refusals).SelectMany(KnownWords).ToList();
            foreach (var key in known.Where(key => !map.ContainsKey(key)))
            {
                AssertNoStricter(map, key, 1);
                AssertNoStricter(map, key, true);
            }
        }
    }

    [Fact]
    public void The_schema_refuses_no_value_that_the_readers_accept()
    {
        Assert.Empty(Refusals());
        Assert.True(Fits(scenario));
        foreach (var (map, key) in Entries())
        {
            AssertNoStricter(map, key, null);
            foreach (var number in map[key]!.GetValueKind() == JsonValueKind.Number ? [-1, 0, 0.5, 1e6] : (double[])[])
            {
                AssertNoStricter(map, key, number);
            }
        }
    }

    [Fact]
    public void Each_distribution_needs_exactly_its_own_keys()
    {
        var disease = scenario["parameters"]!["production-types"]!["Cattle"]!["disease"]!;
        foreach (var form in DistributionForm.All)
        {
            var values = new JsonObject(form.Keys.Select(key => KeyValuePair.Create(key, (JsonNode?)1)));
            disease["latent"] = new JsonObject { [form.Name] = values };

            Assert.True(Fits(scenario), form.Name);
            Assert.All(form.Keys, key => Assert.False(With(values, key, null, () => Fits(scenario))));
        }
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Platform.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);

    private static bool Fits(JsonNode node) => Schema.Evaluate(JsonSerializer.SerializeToElement(node)).IsValid;

    private static string[] KnownWords(Problem error) =>
        error.Cure.StartsWith(Listing, StringComparison.Ordinal) ? error.Cure[Listing.Length..^1].Split(", ") : [];

    private static JsonNode Parse(string yaml) =>
        ToJson(YamlReader.Parse(yaml, line => Place.Line("scenario.yaml", line), new Problems())!);

    private static JsonNode ToJson(Setting setting) => setting switch
    {
        MapSetting map =>
            new JsonObject(map.Entries.Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)ToJson(entry.Value)))),
        ListSetting list => new JsonArray([.. list.Items.Select(ToJson)]),
        ValueSetting value when Numbers.Parse(value.Text) is { } number => number,
        ValueSetting value when bool.TryParse(value.Text, out var flag) => flag,
        _ => ((ValueSetting)setting).Text,
    };

    private static IEnumerable<JsonNode> Descendants(JsonNode node)
    {
        var children = (node as JsonObject)?.Select(entry => entry.Value) ?? (node as JsonArray)?.AsEnumerable() ?? [];
        return children.SelectMany(child => Descendants(child!)).Prepend(node);
    }

    /// <summary>Asks a question while a key has another value. Null removes the key.</summary>
    private static T With<T>(JsonObject map, string key, JsonNode? value, Func<T> ask)
    {
        void Put(JsonNode? node)
        {
            map.Remove(key);
            if (node is not null)
            {
                map[key] = node;
            }
        }

        var original = map[key];
        Put(value);
        var answer = ask();
        Put(original);
        return answer;
    }

    private void AssertNoStricter(JsonObject map, string key, JsonNode? value) => Assert.True(
        With(map, key, value, () => Refusals().Count > 0 || Fits(scenario)),
        $"Only the schema refuses {map.GetPath()}.{key}: {value}");

    private List<(JsonObject Map, string Key)> Entries() =>
        [.. Descendants(scenario).OfType<JsonObject>().SelectMany(map => map.Select(entry => (map, entry.Key)))];

    private List<Problem> Refusals()
    {
        var problems = new Problems();
        ScenarioLoader.Load(new ScenarioSource(Write("scenario.json", scenario.ToJsonString())), problems);
        return [.. problems.Listed.Where(problem => !problem.IsWarning)];
    }
}
