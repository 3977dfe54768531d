using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Tests.Input;

/// <summary>Tables of movements and of cases.</summary>
public sealed class RecordFileTests : InputTest
{
    private const string Dated = """
        days: 99
        start-date: 2027-03-01
        production-types: {Cattle: &ill {disease: {latent: 1, subclinical: 1, clinical: 1, immune: 1}}, Swine: *ill}

        """;

    [Theory]
    [InlineData("14")]
    [InlineData("14.0")]
    [InlineData("2027-03-14")]
    [InlineData("2027/3/14")]
    [InlineData("2027-03-14 00:00:00")]
    [InlineData("2027-03-14T08:30:00Z")]
    [InlineData("20270314")]
    [InlineData("14/03/2027")]
    [InlineData("3/14/27")]
    [InlineData("3/14/2027 12:00 AM")]
    [InlineData("14.03.2027")]
    [InlineData("14-Mar-27")]
    [InlineData("14 March 2027")]
    [InlineData("\"March 14, 2027\"")]
    [InlineData("46460")]
    public void A_date_is_read_as_spreadsheets_save_it(string date) =>
        Assert.Equal([new(14, 1, 5)], Movements($"date,from,to,head\n{date},a,b,5")!);

    [Theory]
    [InlineData("", "13/04/2027", 34)]
    [InlineData("", "04/13/2027", 4)]
    [InlineData("date-order: month-first\n", "05/05/2027", 4)]
    public void Another_date_or_the_scenario_settles_the_order(string key, string other, int day) =>
        Assert.Equal(day, Movements($"date,from,to\n03/04/2027,a,b\n{other},b,a", key)![0].Day);

    [Fact]
    public void A_title_semicolons_other_headings_and_the_order_of_rows_change_nothing()
    {
        const string Saved =
            "Movements;;;;\r\n\r\nOrigin;Destination;Notes;Animals;Day\r\na;b;x;7;3\r\n;;;;\r\na;b;;5;2\r\n";

        Assert.Equal([new(2, 1, 5), new(3, 1, 7)], Movements(Saved + "a;b;before day 1;5;0\r\n")!);
    }

    [Theory]
    [InlineData("2,a,b,5\n3,a,z,5", "moves.csv, line 3: There is no farm 'z'.")]
    [InlineData("03/04/2027,a,b,5", "moves.csv, line 2: The date '03/04/2027' could be read two ways")]
    [InlineData("13/04/2027,a,b,5\n04/13/2027,a,b,5", "line 3: The date '04/13/2027' does not have the day first")]
    [InlineData("2027-02-30,a,b,5", "line 2: The date '2027-02-30' cannot be read.")]
    [InlineData("2,a,b,many", "line 2: The head cannot be 'many'.")]
    [InlineData("2,a,b,1,200", "line 2: The row has 5 cells")]
    public void A_bad_movement_is_named_with_its_line(string rows, string expected)
    {
        Assert.Null(Movements($"date,from,to,head\n{rows}"));
        AssertOnlyError(expected);
    }

    [Fact]
    public void A_date_needs_a_start_date()
    {
        Write("moves.csv", "date,from,to\n2027-03-02,a,b");

        ReadWhole(TwoTypes + "movements: {file: moves.csv, infection-probability: 1}");

        AssertOnlyError("Give the date of day 1 as parameters.start-date");
    }

    [Fact]
    public void A_case_list_may_leave_cells_blank_and_go_beyond_its_last_day()
    {
        var history = Cases("Farm ID,Confirmed,Culled\nb,NA,2027-03-04\na,2027-03-05,2027-03-09", "2027-03-06")!;

        Assert.Equal([(0, 5, 0), (1, 0, 4)], history.Cases.Select(each => (each.Unit, each.Detected, each.Culled)));
        AssertWarning("cases.csv, line 3: Dates after day 6, such as this, are left out.");
    }

    [Theory]
    [InlineData("z,3,", "cases.csv, line 2: There is no farm 'z'.")]
    [InlineData("a,5,4", "cases.csv, line 2: The farm 'a' is culled on day 4, before its detection on day 5.")]
    [InlineData("a,2027-02-27,", "line 2: The farm 'a' has a date before day 1.")]
    [InlineData("a,03/04/2027,", "line 2: The date '03/04/2027' could be read two ways")]
    public void A_bad_case_is_named_with_its_line(string row, string expected)
    {
        Assert.Null(Cases($"id,detected,culled\n{row}"));
        AssertOnlyError(expected);
    }

    [Theory]
    [InlineData("where: {County: Dunmor}", "line 4: No farm has the County 'Dunmor'. Did you mean 'Dunmore'?")]
    [InlineData("where: {Conty: Dunmore}", "line 4: The farms have no attribute 'Conty'. Did you mean 'County'?")]
    [InlineData("where: {county: Dunmore, type: Swine}", "line 4: parameters.initial-infections.where.type leaves no")]
    [InlineData("area: {latitude: 0, longitude: 0, radius: 9}", "line 4: parameters.initial-infections.area leaves no")]
    [InlineData("count: 3", "needs 3 of the farms, but 2 can be chosen")]
    [InlineData("weight: County", "The County of the farm 'a' is 'Dunmore'.")]
    public void A_filter_that_matches_no_farm_is_named_with_its_line(string keys, string expected)
    {
        const string Farms = "id,type,size,lat,lon,County\na,Cattle,1,45,7,Dunmore\nb,Swine,1,45,7,Ashby";

        Assert.Null(ReadWhole($"{Dated}initial-infections: {{{keys}}}", Farms));
        AssertOnlyError(expected);
    }

    private Movement[]? Movements(string table, string keys = "")
    {
        Write("moves.csv", table);
        var scenario = ReadWhole(Dated + keys + "movements: {file: moves.csv, infection-probability: 1}");
        return scenario?.Movements!.From(unit: 0, firstDay: -99, lastDay: 99).ToArray();
    }

    private KnownHistory? Cases(string table, string until = "9")
    {
        Write("cases.csv", table);
        return ReadWhole($"{Dated}history: {{file: cases.csv, until: {until}}}")?.History;
    }
}
