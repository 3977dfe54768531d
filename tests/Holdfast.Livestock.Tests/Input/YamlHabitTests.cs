using System.Text;
using Holdfast.Scenarios;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Livestock.Tests.Input;

public sealed class YamlHabitTests : InputTest
{
    [Fact]
    public void Merged_keys_give_way_to_those_written_beside_them() => AssertSame(
        Native("""
            days: 9
            production-types:
              Cattle: {destroy-in-rings: true, destruction-ring-radius: 3}
              Swine: {destroy-in-rings: true, destruction-ring-radius: 5}
            """),
        Native("""
            days: 9
            production-types:
              Cattle: &usual {destroy-in-rings: true, destruction-ring-radius: 3}
              Swine: {destruction-ring-radius: 5, <<: *usual}
            """));

    [Fact]
    public void A_decimal_comma_between_braces_is_not_read_as_a_whole_number()
    {
        Assert.Null(ReadNative(TwoTypes + "destruction: {capacity: 2,5}"));
        AssertOnlyError("line 3: The comma before '5', in column 27, cuts a number in two.");
    }

    [Theory]
    [InlineData("capacity:2")]
    [InlineData("capacity=2")]
    public void A_value_that_is_stuck_to_its_key_is_not_dropped(string pair)
    {
        Assert.Null(ReadNative(TwoTypes + $"destruction: {{{pair}}}"));
        AssertOnlyError($"line 3: '{pair}' has no value.");
    }

    [Theory]
    [InlineData("production-types:\n\tCattle: {}", "line 3: ", "never tabs")]
    [InlineData("stop:\u00a0disease-end", "line ", "no-break spaces")]
    public void White_space_that_YAML_forbids_is_named(string lines, string place, string cause)
    {
        ReadNative($"days: 9\n{lines}");

        Assert.Contains(place, Errors.First());
        Assert.Contains(cause, Errors.First());
    }

    [Theory]
    [InlineData(65001, "\uFEFF")]
    [InlineData(1200, "\uFEFF")]
    [InlineData(1200, "")]
    [InlineData(1201, "")]
    [InlineData(1252, "")]
    public void A_scenario_may_be_in_any_usual_encoding(int codePage, string mark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var path = Write("s.yaml", encoding.GetBytes($"{mark}model: phold\nname: Cœur d’été\nuntil: 1"));

        Assert.Equal("Cœur d’été", ScenarioLoader.Load(new ScenarioSource(path), Problems)?.Plan.Name);
    }
}
