namespace Holdfast.Livestock.Tests.Rules;

public sealed class VaccinationOrderTests
{
    [Theory]
    [InlineData("", 3, 4, 5)]
    [InlineData("largest", 4, 5, 3)]
    [InlineData("smallest", 4, 3, 5)]
    [InlineData("outside-in", 5, 3, 4)]
    [InlineData("inside-out", 3, 5, 4)]
    [InlineData("production-type, largest", 5, 3, 4)]
    public void Within_a_ring_the_criteria_decide_and_then_the_order_of_the_file(string priority, params int[] days)
    {
        var run = OneADay(priority, "rings: [{around: A, radius: 5, vaccinate: [B, C]}]", "type-order: [C]")
            .Type("C", Vaccinable).Farm("B", 1, size: 20).Farm("C", 3, size: 10).Farm("B", 2, size: 30).Case("A").Run();

        Assert.Equal(days, run.FirstDays('V', 0, 1, 2));
    }

    [Fact]
    public void Distances_within_ten_metres_tie()
    {
        var run = OneADay("inside-out, largest").Farm("B", 1, size: 1).Farm("B", 1.005, size: 2).Case("A").Run();

        Assert.Equal([4, 3], run.FirstDays('V', 0, 1));
    }

    [Fact]
    public void Rings_take_turns_from_day_to_day_starting_with_the_best_farm()
    {
        var run = OneADay("largest").Farm("B", 1, size: 1).Farm("B", 2, size: 2)
            .Farm("B", 21, size: 3).Farm("B", 22, size: 4).Farm("B", 23, size: 5).Case("A").Case("A", x: 20).Run();

        Assert.Equal([6, 4, 7, 5, 3], run.FirstDays('V', 0, 1, 2, 3, 4));
    }

    [Fact]
    public void A_farm_in_two_rings_takes_its_turn_with_the_nearer_centre()
    {
        var run = OneADay("largest").Farm("B", -1, size: 4).Farm("B", -2, size: 3).Farm("B", 4, size: 1)
            .Farm("B", 7, size: 2).Case("A").Case("A", x: 6).Run();

        Assert.Equal([3, 5, 6, 4], run.FirstDays('V', 0, 1, 2, 3));
    }

    [Theory]
    [InlineData("oldest", "false", 3, 4, 5, 6, 7)]
    [InlineData("newest", "false", 3, 6, 7, 4, 5)]
    [InlineData("oldest", "true", 3, 5, 7, 4, 6)]
    public void Days_holding_as_the_first_criterion_overrides_turns(string priority, string always, params int[] days)
    {
        var run = OneADay(priority, $"always-take-turns: {always}").Farm("B", 1).Farm("B", 2).Farm("B", 3)
            .Farm("B", 21).Farm("B", 22).Case("A").Case("A", day: 2, x: 20).Run();

        Assert.Equal(days, run.FirstDays('V', 0, 1, 2, 3, 4));
    }

    [Fact]
    public void A_farm_with_two_requests_is_taken_only_once_a_day()
    {
        var run = OneADay("oldest", "capacity: [[0, 0], [1, 9]]").Farm("B", 1).Case("A").Case("A", day: 2).Run();

        Assert.Equal("0 0 1 1 0 0 0", run["vacnU"]);
    }

    private static Scenario OneADay(string priority, params string[] keys) => new Scenario(7)
        .Type("A", Sick, Seen).Type("B", Vaccinable).Vaccination(["capacity: 1", $"priority: [{priority}]", .. keys]);
}
