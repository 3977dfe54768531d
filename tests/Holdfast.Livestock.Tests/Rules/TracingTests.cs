namespace Holdfast.Livestock.Tests.Rules;

public sealed class TracingTests
{
    private const string Forward = "tracing: {starts: direct-forward, direct-success: 1}";
    private const string Examined = "when-traced: {direct-forward: {exam-multiplier: 2}}";
    private const string Tested = "when-traced: {direct-forward: {exam-multiplier: 1, test-if-no-signs: true}}";
    private const string NoSigns = "detection: {signs: 0}";

    /// <summary>Never reported by the keeper, and seen in an exam only with a multiplier.</summary>
    private const string FaintSigns = "detection: {signs: 0.4, reporting: 0}";

    [Theory]
    [InlineData("direct-forward", "DirFwdB")]
    [InlineData("indirect-forward", "IndFwdB")]
    [InlineData("direct-back", "DirBackC")]
    [InlineData("indirect-back", "IndBackC")]
    public void Each_trace_finds_the_other_end_of_its_own_kind_of_contact(string trace, string cause)
    {
        var destroyed = $"when-traced: {{{trace}: {{destroy: true}}}}";
        var run = new Scenario(2).Destruction()
            .Type("A", Sick, Seen, $"tracing: {{starts: {trace}, direct-success: 1, indirect-success: 1}}")
            .Type("B", destroyed).Type("C", Sick, destroyed).With("trace-period: 5")
            .Direct("A", "B", 1).Indirect("A", "B", 1).Direct("C", "A", 1).Indirect("C", "A", 1)
            .Case("A").Farm("B", 1).Case("C", x: -1).Run();

        Assert.Equal("1 0", run["trnU"]);
        Assert.Equal("0 1", run["desnU" + cause]);
    }

    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(2, 0, 3)]
    [InlineData(99, 0, 6)]
    [InlineData(99, 2, 4)]
    public void A_trace_sees_the_contacts_that_arrived_within_its_period(int period, int delay, int found)
    {
        var run = new Scenario(9).Type("A", Sick, Seen, Forward).Type("B").With($"trace-period: {period}")
            .Direct("A", "B", 1, "infection-probability: 0", $"delay: {delay}").Case("A", day: 6).Farm("B", 1).Run();

        Assert.Equal(found, run.Last("trcU"));
    }

    [Theory]
    [InlineData(1, "0 0 1 0", "0 0 1 0")]
    [InlineData(0, "0 0 0 0", "1 0 0 0")]
    public void A_success_waits_for_its_delay_and_a_failure_does_not(int success, string found, string tried)
    {
        var run = Traced('S').Type("A", Sick, Seen, TracingWith($"direct-success: {success}, delay: 2")).Run();

        Assert.Equal(found, run["trnU"]);
        Assert.Equal(tried, run["trnUp"]);
    }

    [Fact]
    public void An_identified_farm_is_quarantined_but_not_detected()
    {
        var run = Traced('C').Type("C").Direct("B", "C", 1).Farm("C", 2).Run();

        Assert.Equal("1 0 0 0", run["expnUC"]);
        Assert.Equal(0, run.Last("detcUB"));
    }

    [Theory]
    [InlineData(1, "1 0 0 0")]
    [InlineData(0, "1 0 1 0")]
    public void The_other_end_tries_a_contact_again_only_if_it_was_not_found(int success, string tried)
    {
        var run = Traced('L', Seen, "tracing: {starts: direct-back, direct-success: 1}")
            .Type("A", Sick, Seen, TracingWith($"direct-success: {success}")).Run();

        Assert.Equal(tried, run["trnUp"]);
    }

    [Fact]
    public void When_both_ends_are_detected_together_either_is_as_likely_to_find_the_contact() =>
        Traced('C', Seen, "tracing: {starts: direct-back, direct-success: 1}").AssertChance(0.5, run =>
        {
            Assert.Equal(1, run.Last("trcUp"));
            return run.Last("trcUA") == 1;
        });

    [Fact]
    public void A_failed_trace_still_makes_a_zone_focus()
    {
        var run = Traced('S', "when-traced: {direct-forward: {zone-focus: true}}").Zones("Z: {radius: 0.5}")
            .Type("A", Sick, Seen, TracingWith("direct-success: 0")).Run();

        Assert.Equal(0, run.Last("trcU"));
        Assert.Equal("0 1 1 1", run["unitsInZoneZB"]);
    }

    [Fact]
    public void Exams_carry_detection_along_a_whole_chain_in_one_day()
    {
        var run = new Scenario(1).Type("A", Sick, Seen, Forward).With("trace-period: 0").Direct("A", "B", 1)
            .Type("B", Sick, FaintSigns, Forward, Examined).Direct("B", "C", 1)
            .Type("C", Sick, FaintSigns, Forward, Examined).Direct("C", "D", 1)
            .Type("D", Sick, FaintSigns, Examined)
            .Case("A").Case("B", x: 1).Case("C", x: 2).Case("D", x: 3).Run();

        Assert.Equal((3, 4), (run.Last("exmcUDirFwd"), run.Last("detcUClin")));
    }

    [Fact]
    public void A_farm_is_examined_only_once()
    {
        var run = new Scenario(3).Type("A", Sick, Seen, Forward).Type("B", NoSigns, Examined).With("trace-period: 9")
            .Direct("A", "B", 1).Case("A").Case("A", day: 3).Farm("B", 1).Run();

        Assert.Equal("1 0 0", run["exmnU"]);
        Assert.Equal("1 0 1", run["trnU"]);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    public void Detection_prevents_an_exam_only_from_the_next_day(int delay, int exams)
    {
        var run = Traced('C', Seen, Examined)
            .Type("A", Sick, Seen, TracingWith($"direct-success: 1, delay: {delay}")).Run();

        Assert.Equal(exams, run.Last("exmcU"));
    }

    [Theory]
    [InlineData('L', 0.9, "TruePos", 1)]
    [InlineData('N', 0.9, "TruePos", 1)]
    [InlineData('C', 0.1, "FalseNeg", 0)]
    [InlineData('S', 0.9, "TrueNeg", 0)]
    [InlineData('V', 0.1, "FalsePos", 1)]
    public void A_positive_test_is_a_detection_when_its_result_arrives(char state, double skill, string result, int hit)
    {
        var test = $"test: {{sensitivity: {skill}, specificity: {skill}, delay: 2}}";
        var run = Traced(state, NoSigns, Tested, Vaccinable, test).Run();

        Assert.Equal("1 0 0 0", run["tstnUDirFwd"]);
        Assert.Equal("0 0 1 0", run["tstnU" + result]);
        Assert.Equal($"0 0 {hit} 0", run["detnUTest"]);
    }

    [Fact]
    public void A_late_positive_is_no_detection_of_a_farm_that_showed_signs_meanwhile()
    {
        var run = Traced('L', Seen, Tested, "test: {sensitivity: 1, specificity: 1, delay: 3}").Run();

        Assert.Equal("0 0 0 1", run["tstnUTruePos"]);
        Assert.Equal("0 0 1 0", run["detnUB"]);
    }

    [Fact]
    public void A_farm_detected_by_both_means_on_one_day_counts_once_under_either() =>
        Traced('C', Seen, Tested, "test: {sensitivity: 1, specificity: 1}").AssertChance(0.5, run =>
        {
            Assert.Equal(1, run.Last("detcUB"));
            return run.Last("detcUTestB") == 1;
        });

    [Fact]
    public void A_type_that_cannot_be_detected_is_examined_and_never_tested()
    {
        var run = Traced('C', Tested, "test: {sensitivity: 1, specificity: 1}").Run();

        Assert.Equal((1, 0), (run.Last("exmcU"), run.Last("tstcU")));
    }

    private static string TracingWith(string keys) => $"tracing: {{starts: direct-forward, {keys}}}";

    /// <summary>A is detected on day 1 and traces that day's contact with B. A latent B is clinical on day 3.</summary>
    private static Scenario Traced(char state, params string[] traitsOfB) => new Scenario(4).With("trace-period: 9")
        .Type("A", Sick, Seen, Forward).Type("B", [Periods(2, 0, 9, 9), .. traitsOfB])
        .Direct("A", "B", 1, "infection-probability: 0", "latent-can-infect: false")
        .Case("A").Farm("B", 1, state: state);
}
