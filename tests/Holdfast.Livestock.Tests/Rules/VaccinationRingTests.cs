namespace Holdfast.Livestock.Tests.Rules;

public sealed class VaccinationRingTests
{
    private const string Protective = "{around: A, vaccinate: B, radius: 5, inner-radius: 3}";

    [Fact]
    public void A_circle_takes_its_target_types_within_ten_metres_of_its_radius()
    {
        var run = Types().Vaccination().Farm("B", 5.005).Farm("B", 5.02).Farm("C", 1).Farm("B", state: 'D')
            .Case("A").Run();

        Assert.Equal([3, 0, 0, 0], run.FirstDays('V', 0, 1, 2, 3));
        Assert.Equal(1, run.Last("vaccU"));
    }

    [Fact]
    public void A_protective_ring_leaves_out_its_middle()
    {
        var run = Types().Vaccination($"rings: [{Protective}]").Farm("B", 2.98).Farm("B", 2.995).Farm("B", 5)
            .Case("A").Run();

        Assert.Equal([0, 3, 3], run.FirstDays('V', 0, 1, 2));
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 0)]
    public void The_detected_farm_itself_is_vaccinated_if_its_type_allows(bool isAllowed, int doses)
    {
        var run = Types().Type("A", Sick, Seen, $"vaccinate-detected: {(isAllowed ? "true" : "false")}")
            .Vaccination("rings: [{around: A, vaccinate: A, radius: 5}]").Case("A").Run();

        Assert.Equal(doses, run.Last("vaccU"));
    }

    [Theory]
    [InlineData("vaccinate-detected: false", "1 0 0 0 0")]
    [InlineData(Culled, "1 1 0 0 0")]
    [InlineData("vaccinate-detected: true", "1 1 1 1 1")]
    public void Detection_or_destruction_cancels_a_farms_requests(string trait, string waiting)
    {
        var run = Types().Type("B", Sick, Seen, trait).Destruction().Vaccination("capacity: 0")
            .Case("B", day: 2, x: 1).Case("A").Run();

        Assert.Equal(waiting, run["vacwU"]);
    }

    [Theory]
    [InlineData("A", "A", 1)]
    [InlineData("C", "A", 1)]
    [InlineData("A", "C", 2)]
    public void A_farm_gets_a_second_request_in_a_day_only_if_a_circle_follows_a_ring(string one, string two, int count)
    {
        var run = Types().Vaccination($"rings: [{Protective}, {{around: C, vaccinate: B, radius: 5}}]")
            .Case(one, x: -4).Case(two, x: 4).Farm("B").Run();

        Assert.Equal(count, run.Values("vacwU")[0]);
    }

    [Theory]
    [InlineData(2, "0 1 0 1 0")]
    [InlineData(3, "0 1 0 0 0")]
    public void A_request_too_soon_after_a_dose_is_dropped(int days, string doses)
    {
        var run = Types().Type("B", Vaccinable, $"min-days-between-vaccinations: {days}").Vaccination()
            .Farm("B", 1).Case("A").Case("A", day: 3).Run();

        Assert.Equal(doses, run["vacnU"]);
        Assert.Equal(0, run.Last("vacwU"));
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    public void Protective_rings_punch_holes_in_each_other_whichever_came_first(int westDay, int eastDay)
    {
        var run = Types().Vaccination($"rings: [{Protective}]", "capacity: [[0, 0], [1, 9]]")
            .Farm("B", 4).Farm("B", -4).Farm("B", 9.5).Case("A", westDay).Case("A", eastDay, x: 5.5).Run();

        Assert.Equal([0, 4, 4], run.FirstDays('V', 0, 1, 2));
    }

    [Fact]
    public void A_suppressive_request_lifts_a_farm_out_of_a_hole()
    {
        var run = Types()
            .Vaccination($"rings: [{Protective}, {{around: C, vaccinate: B, radius: 1}}]", "capacity: [[0, 0], [1, 9]]")
            .Farm("B", 4).Farm("B", 9.5).Case("A").Case("A", x: 5.5).Case("C", day: 2, x: 4).Run();

        Assert.Equal([4], run.FirstDays('V', 0));
    }

    [Fact]
    public void A_ring_whose_work_is_done_punches_no_more_holes()
    {
        var run = Types().Vaccination($"rings: [{Protective}]")
            .Farm("B", -4).Farm("B", 1.5).Case("A").Case("A", day: 3, x: 5.5).Run();

        Assert.Equal([3, 5], run.FirstDays('V', 0, 1));
    }

    private static Scenario Types() =>
        new Scenario(5).Type("A", Sick, Seen).Type("B", Vaccinable).Type("C", Sick, Seen, Vaccinable);
}
