using Holdfast.Sdk.Readers;

namespace Holdfast.Sdk.Tests;

public sealed class ReaderTests : IDisposable
{
    private readonly string path = Path.GetTempFileName();
    private readonly Problems problems = new();

    public void Dispose() => File.Delete(path);

    [Theory]
    [InlineData("name,rate\n\"North, upper\",1.5\nSouth,\n")]
    [InlineData("\uFEFFName; Rate\r\n\r\nNorth, upper;1,5\r\nSouth;\r\n;\r\n")]
    [InlineData("name\trate\rNorth, upper\t\"1.5\"\rSouth")]
    public void A_table_reads_the_same_however_it_was_saved(string text)
    {
        var table = KeyOf(text).Csv();

        Assert.Equal(
            [("North, upper", 1.5), ("South", 7)],
            Enumerable.Range(0, table.Count).Select(row => (table[row, "name"].Text(), table[row, "rate"].Number(7))));
        Assert.Empty(problems.Listed);
    }

    [Fact]
    public void A_bad_cell_is_reported_with_its_line_and_a_missing_column_once()
    {
        var table = KeyOf("rate,beds\n1,2\nfast,3\n").Csv();

        for (var row = 0; row < table.Count; row++)
        {
            table[row, "rate"].Number();
            table[row, "bed"].Integer();
        }

        Assert.Equal(
            [(Place.Line(path, 1), "There is no column 'bed'."), (Place.Line(path, 3), "rate cannot be 'fast'.")],
            problems.Listed.Select(problem => (problem.Place, problem.Cause)));
    }

    [Fact]
    public void An_edge_list_numbers_its_nodes_in_order_and_goes_both_ways_unless_directed()
    {
        const string Text = "Source,Target,Weight\n10,9,0.5\n9,2,1\n";

        var edges = KeyOf(Text).Edges();

        Assert.Equal(["2", "9", "10"], edges.Nodes);
        Assert.Equal([new(1, 2, 0.5), new(1, 0)], edges.LinksFrom[1]);
        Assert.Equal([new(2, 1, 0.5), new(1, 0)], KeyOf(Text).Edges(isDirected: true).Links);
    }

    private SettingReader KeyOf(string text)
    {
        File.WriteAllText(path, text);
        return new SettingReader(new ValueSetting(new Place(path), path), "file", default, problems);
    }
}
