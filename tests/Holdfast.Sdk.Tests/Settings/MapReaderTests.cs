namespace Holdfast.Sdk.Tests;

public sealed class MapReaderTests
{
    private readonly Problems problems = new();

    private IEnumerable<string> Messages => problems.Listed.Select(problem => problem.ToString());

    [Fact]
    public void A_misspelt_key_is_reported_at_its_line_with_the_key_that_was_meant()
    {
        var root = new MapSetting(Line(1)) { ["iteratoins"] = new ValueSetting(Line(2), "5") };

        Reader(root).Map(map => map["iterations"].Integer(fallback: 1));

        Assert.Equal(["run.yaml, line 2: The key 'iteratoins' is unknown. Did you mean 'iterations'?"], Messages);
    }

    [Fact]
    public void Every_problem_in_a_nested_map_is_reported_under_its_dotted_key()
    {
        var zone = new MapSetting(Line(2))
        {
            ["radius"] = new ValueSetting(Line(3), "wide"),
            ["colour"] = new ValueSetting(Line(4), "red"),
        };

        Reader(new MapSetting(Line(1)) { ["zone"] = zone }).Map(ReadZone);

        Assert.Equal(
            [
                "run.yaml, line 2: zone.name is missing. Give text.",
                "run.yaml, line 3: zone.radius cannot be 'wide'. Give a number.",
                "run.yaml, line 4: The key 'zone.colour' is unknown. Use one of: name, radius.",
            ],
            Messages);
    }

    [Fact]
    public void A_value_in_place_of_a_map_gives_one_message()
    {
        Reader(new MapSetting(Line(1)) { ["zone"] = new ValueSetting(Line(2), "3") }).Map(ReadZone);

        Assert.Equal(["run.yaml, line 2: zone is not a set of keys. Write it as {key: value}."], Messages);
    }

    [Fact]
    public void An_absent_map_reports_its_required_keys_at_its_parent()
    {
        Reader(new MapSetting(Line(1))).Map(ReadZone);

        Assert.Equal(
            [
                "run.yaml, line 1: zone.name is missing. Give text.",
                "run.yaml, line 1: zone.radius is missing. Give a number.",
            ],
            Messages);
    }

    [Fact]
    public void Keys_that_the_user_chose_are_read_in_the_order_written()
    {
        var root = new MapSetting(Line(1))
        {
            ["pigs"] = new ValueSetting(Line(1), "2"),
            ["cattle"] = new ValueSetting(Line(2), "3"),
        };

        var herds = Reader(root).Map(map => map.Keys.Select(key => (key, map[key].Integer())).ToList());

        Assert.Equal([("pigs", 2), ("cattle", 3)], herds);
        Assert.Empty(Messages);
    }

    private static Place Line(int line) => Place.Line("run.yaml", line);

    private static (string Name, double Radius) ReadZone(MapReader root) =>
        root["zone"].Map(zone => (zone["name"].Text(), zone["radius"].Number()));

    private SettingReader Reader(Setting root) => new(root, "", root.Place, problems);
}
