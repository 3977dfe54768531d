using System.Runtime.Loader;
using System.Text;
using Holdfast.Scenarios;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Platform.Tests.Scenarios;

public sealed class ModelAssemblyTests : FolderTest
{
    private readonly Problems problems = new();

    private string OnlyError => Assert.Single(problems.Listed).ToString();

    [Fact]
    public void The_only_model_of_an_assembly_is_loaded_with_its_dependencies_and_our_own_Sdk()
    {
        HeirAssembly.Write(PathOf("Heir.dll"));
        CopyHere(FaultyAssembly.Path);
        CopyHere(typeof(Model).Assembly.Location);

        var scenario = Load("model: {assembly: Heir.dll}\nparameters: {walkers: 3}")!;

        Assert.Equal(("Heir", 3), (scenario.Plan.Model, scenario.Plan.Entities));
        var dependency = scenario.Model.GetType().BaseType!.Assembly;
        Assert.NotSame(AssemblyLoadContext.Default, AssemblyLoadContext.GetLoadContext(dependency));
    }

    [Fact]
    public void A_definition_is_preferred_and_gives_the_name()
    {
        CopyHere(Path.Combine(AppContext.BaseDirectory, "Holdfast.Hotspot.dll"));

        Assert.Equal("hotspot", Load("model: {assembly: Holdfast.Hotspot.dll}")?.Plan.Model);
    }

    [Fact]
    public void A_type_may_be_given_with_its_namespace() =>
        Assert.Equal("Sound", Load(FaultyAssembly.Scenario("Holdfast.FaultyModels.Sound"))?.Plan.Model);

    [Theory]
    [InlineData("{}", "model.assembly is missing")]
    [InlineData("{assembly: absent.dll}", "There is no file")]
    [InlineData("{assembly: scenario.yaml}", "is not a .NET assembly")]
    [InlineData("{assembly: Holdfast.Contracts.dll}", "holds no model")]
    [InlineData("{assembly: Holdfast.FaultyModels.dll}", "several models: EvenOnly, Exiting,")]
    [InlineData("{assembly: Holdfast.FaultyModels.dll, type: Suond}", "Did you mean 'Sound'?")]
    public void An_assembly_that_gives_no_single_model_is_refused_with_the_reason(string model, string reason)
    {
        CopyHere(FaultyAssembly.Path);
        CopyHere(typeof(RunPlan).Assembly.Location);

        Assert.Null(Load($"model: {model}"));
        Assert.Contains(reason, OnlyError);
    }

    [Theory]
    [InlineData("3", "ArgumentException at Oddities.cs:")]
    [InlineData("3", "The size is odd.")]
    [InlineData("large", "parameters.size cannot be 'large'")]
    public void A_constructor_that_throws_gives_one_error_with_the_first_cause(string size, string cause)
    {
        Assert.Null(Load($"{FaultyAssembly.Scenario("EvenOnly")}parameters: {{size: {size}}}"));
        Assert.Contains(cause, OnlyError);
    }

    [Fact]
    public void A_named_model_that_throws_or_gives_nothing_is_bad_input_too()
    {
        Assert.Null(Load("model: b", ModelDefinition.For("b", _ => null!)));
        Assert.Null(Load("model: a", ModelDefinition.For("a", _ => throw new FormatException("No map"))));

        Assert.Collection(
            problems.Listed,
            problem => Assert.Contains("gave no model", problem.Cause),
            problem => Assert.Contains("No map.", problem.Cause));
    }

    [Fact]
    public void A_model_that_gives_up_after_an_error_in_another_key_is_not_blamed()
    {
        Assert.Null(Load("model: b\nseed: many", ModelDefinition.For("b", _ => null!)));
        Assert.Contains("seed", OnlyError);
    }

    [Theory]
    [InlineData("model: {assembly: Sent.dll, type: Sound}")]
    [InlineData("model: hotspot", "model={assembly: Sent.dll, type: Sound}")]
    [InlineData("seed: 1", "model.assembly=Sent.dll", "model.type=Sound")]
    public void By_default_a_cluster_refuses_an_assembly_without_loading_it(string scenario, params string[] changes)
    {
        var files = new Dictionary<string, byte[]>
        {
            ["scenario.yaml"] = Encoding.UTF8.GetBytes(scenario),
            ["Sent.dll"] = File.ReadAllBytes(FaultyAssembly.Path),
        };

        var (loaded, errors, _) =
            UploadedScenario.Load(files, new("scenario.yaml", null, changes), new(AllowsFaults: true));

        Assert.Null(loaded);
        Assert.Contains("This cluster runs only its built-in models", Assert.Single(errors));
        Assert.DoesNotContain(AssemblyLoadContext.All, context => context.Name == "Sent.dll");
    }

    private LoadedScenario? Load(string text, params ModelDefinition[] extraModels) =>
        ScenarioLoader.Load(new ScenarioSource(Write("scenario.yaml", text)) { ExtraModels = extraModels }, problems);

    private void CopyHere(string path) => File.Copy(path, PathOf(Path.GetFileName(path)));
}
