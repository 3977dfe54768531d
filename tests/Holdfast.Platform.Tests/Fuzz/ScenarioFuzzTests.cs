using System.Text;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Platform.Tests.Fuzz;

public sealed class ScenarioFuzzTests : FolderTest
{
    [Theory]
    [InlineData("hotspot")]
    [InlineData("phold")]
    [InlineData("p2p")]
    [InlineData("queue")]
    [InlineData("devstone")]
    [InlineData("online-game")]
    public void A_scenario_is_loaded_or_its_problems_are_reported(string model) => Try(model);

    /// <summary>Its sizes are held, as a scenario that lost them would rightly get large defaults.</summary>
    [Fact]
    public void So_is_a_search_engine() =>
        Try("search-engine", new("parameters.layout", "[2, 2, 2, 2, 2]"), new("parameters.distinct-queries", "9"));

    private void Try(string model, params ScenarioChange[] changes) =>
        new Fuzzer(60, Mutator.Text).Try(Encoding.UTF8.GetBytes(SmallScenarios.Of(model)), bytes =>
        {
            File.WriteAllBytes(PathOf("scenario.yaml"), bytes);
            return ScenarioReading.Accepts(new ScenarioSource(PathOf("scenario.yaml")) { Changes = changes });
        });
}
