using System.Text.Json.Nodes;
using Holdfast.Cli.Keys;

namespace Holdfast.Platform.Tests.CommandLine;

public sealed class ModelsCommandTests : CommandTest
{
    [Fact]
    public async Task Every_parameter_of_every_built_in_model_has_a_meaning()
    {
        var models = JsonNode.Parse((await Holdfast("models", "--json")).Output)!.AsArray();

        Assert.All(models, model => Assert.NotEmpty(model!["parameters"]!.AsArray()));
        Assert.All(
            models.SelectMany(model => model!["parameters"]!.AsArray()),
            parameter => Assert.NotEmpty($"{parameter!["meaning"]}"));
        var first = models.Single(model => $"{model!["name"]}" == "phold")!["parameters"]![0]!;
        Assert.Equal(("entities", "1024"), ($"{first["key"]}", $"{first["default"]}"));
    }

    [Fact]
    public void The_defaults_in_the_schema_are_those_that_the_readers_use()
    {
        var asked = new Dictionary<string, string>();
        var problems = new Problems { OnAsked = (key, _, fallback) => asked[key] = $"{fallback}" };
        Assert.NotNull(global::Holdfast.Scenarios.ScenarioLoader.Load(new(Repository.Example), problems));
        var described = SchemaKeys.OfModel("livestock")!.Select(key => key with { Key = $"parameters.{key.Key}" });

        var pairs = (
            from key in described.Concat(SchemaKeys.OfEveryRun())
            let example = key.Key.Replace("TYPE", "Cattle").Replace("ZONE", "Protection").Replace(".N.", ".1.")
            where key.Takes != "a duration"
            where key.Default.Length > 0 && asked.GetValueOrDefault(example, "").Length > 0
            select (key.Key, Described: key.Default, Read: asked[example])).ToList();

        Assert.Contains(pairs, pair => pair.Key == "parameters.direct-contact.N.latent-can-infect");
        Assert.DoesNotContain(pairs, pair => pair.Described != pair.Read);
    }

    [Fact]
    public async Task An_own_models_parameters_are_listed_even_if_its_scenario_gives_a_bad_one()
    {
        var assembly = typeof(MyModel.Network).Assembly.Location;
        Write("own.yaml", $"model: {{assembly: '{assembly}', type: Network}}\nparameters: {{stations: 0}}\n");

        var ending = await Holdfast("models", "own.yaml");

        Assert.Contains("stations (default: 100; a whole number from 1 to", ending.Output);
        Assert.Contains("The mean time to serve a job.", ending.Output);
        Assert.Contains("parameters.stations cannot be '0'", ending.Errors);
    }

    [Fact]
    public async Task A_program_can_describe_its_parameters()
    {
        await Rig.ServerPrograms.InstallIfMissing(["python3"], "The example in Python needs python3 on the PATH.");

        var ending = await Holdfast("models", Path.Combine(Repository.Root, "examples", "python", "scenario.yaml"));

        Assert.Contains("  people (default: 200)\n      The number of people in each town.\n", ending.Output);
    }

    [Theory]
    [InlineData("nothing")]
    [InlineData("broken.yaml")]
    public async Task What_names_no_model_is_bad_input(string argument)
    {
        Write("broken.yaml", "model: nothing\n");

        var ending = await Holdfast("models", argument);

        Assert.Equal((2, ""), (ending.Code, ending.Output));
        Assert.Contains("'nothing'", ending.Errors);
    }
}
