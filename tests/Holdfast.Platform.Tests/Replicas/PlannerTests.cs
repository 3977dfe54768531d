using System.Text.Json.Nodes;
using Holdfast.Platform.Tests.CommandLine;
using Holdfast.ReplicaVoter.Planning;

namespace Holdfast.Platform.Tests.Replicas;

public sealed class PlannerTests : CommandTest
{
    private const int Trials = 20_000;

    [Theory]
    [InlineData(ReplicationMode.Crash, 2, 3, true)]
    [InlineData(ReplicationMode.Crash, 3, 4, false)]
    [InlineData(ReplicationMode.Byzantine, 3, 2, true)]
    [InlineData(ReplicationMode.Byzantine, 4, 2, true)]
    [InlineData(ReplicationMode.Byzantine, 5, 3, false)]
    public void Reliability_agrees_with_random_placements(ReplicationMode mode, int copies, int failures, bool areApart)
    {
        var (random, workers) = (new Random(copies), Enumerable.Range(0, 10).ToArray());
        bool IsKept()
        {
            random.Shuffle(workers);
            var placed = areApart ? workers[..copies] : random.GetItems(workers, copies);
            var live = placed.Count(worker => worker >= failures);
            return mode == ReplicationMode.Crash ? live > 0 : 2 * live > copies;
        }

        var survived = Enumerable.Range(0, Trials).Count(_ => Enumerable.Range(0, 8).All(_ => IsKept()));

        var planned = Reliability.Of(10, 8, copies, failures, mode, areApart);
        Assert.Equal((double)survived / Trials, planned.Success.Value, tolerance: 4 * 0.5 / Math.Sqrt(Trials));
        Assert.Equal(1, planned.Success.Value + planned.Failure.Value, tolerance: 1e-12);
    }

    [Theory]
    [InlineData(100, 21, 60)]
    [InlineData(100, 21, 21)]
    [InlineData(1000, 2, 2)]
    public void A_million_entities_agree_with_decimal_arithmetic(int workers, int copies, int failures)
    {
        var lost = Enumerable.Range(0, copies).Aggregate(1m, (all, each) => all * (failures - each) / (workers - each));
        var kept = Enumerable.Range(0, 1_000_000).Aggregate(1m, (all, _) => all * (1 - lost));

        var planned = Reliability.Of(workers, 1_000_000, copies, failures, ReplicationMode.Crash, areApart: true);

        Assert.Equal(1, planned.Success.Value / (double)kept, tolerance: 1e-9);
        Assert.Equal(1, planned.Failure.Value / (double)(1 - kept), tolerance: 1e-6);
    }

    [Fact]
    public void Chances_beyond_a_double_are_still_given()
    {
        // Each entity's one copy is lost with a chance of 9 in 10, or all its 500 with a chance of a tenth each.
        var hopeless = Reliability.Of(10, 1_000_000, 1, 9, ReplicationMode.Crash, areApart: true);
        var certain = Reliability.Of(1000, 200, 500, 100, ReplicationMode.Crash, areApart: false);

        Assert.Equal(-1e6, hopeless.Success.Log / Math.Log(10), tolerance: 1e-7);
        Assert.Equal("2e-498", $"{certain.Failure}");
    }

    [Theory]
    [InlineData(ReplicationMode.Crash, 7, 2)]
    [InlineData(ReplicationMode.Byzantine, 7, 3)]
    [InlineData(ReplicationMode.Crash, 7.3, 3)]
    [InlineData(ReplicationMode.Byzantine, 7.3, 4)]
    [InlineData(ReplicationMode.Byzantine, 0.1, 1)]
    public void The_papers_rules_are_strict_inequalities(ReplicationMode mode, double days, int copies) =>
        Assert.Equal(copies, new CopiesNeeded(100, 365, (decimal)days, mode).ForExpectedFailures);

    [Fact]
    public void The_faults_for_a_probability_are_the_least_that_random_lifetimes_bear_out()
    {
        var random = new Random(1);
        var failed = Enumerable.Range(0, Trials)
            .Select(_ => Enumerable.Range(0, 100).Count(_ => -365 * Math.Log(1 - random.NextDouble()) < 7))
            .Order()
            .ToList();

        Assert.Equal(failed[Trials * 9 / 10], new CopiesNeeded(100, 365, 7, ReplicationMode.Crash).FaultsFor(0.9));
    }

    [Theory]
    [InlineData("reliability --workers 4 --entities 1 --copies 2 --failures 2 --mode crash", "reliability", 5.0 / 6)]
    [InlineData("reliability --workers 4 --entities 9 --copies 3 --failures 1 --mode byzantine", "reliability", 1)]
    [InlineData("reliability --workers 4 --entities 9 --copies 3 --failures 4", "reliability", 0)]
    [InlineData("replicas --workers 100 --mttf 1y --duration 7d --mode byzantine", "copies", 3)]
    public async Task The_command_prints_one_JSON_value(string arguments, string key, double expected)
    {
        var ending = await Holdfast($"plan {arguments} --json".Split());

        Assert.Equal(expected, (double)JsonNode.Parse(ending.Output)![key]!, tolerance: 1e-12);
    }

    [Theory]
    [InlineData("reliability --workers 4 --entities 1 --copies 5 --failures 2", "need 5 workers")]
    [InlineData("reliability --workers 4 --entities -1 --copies 2 --failures 2", "--entities")]
    [InlineData("replicas --workers 4 --mttf soon --duration 7d", "--mttf")]
    public async Task Bad_input_is_refused_by_name(string arguments, string cause)
    {
        var ending = await Holdfast($"plan {arguments}".Split());

        Assert.Equal((2, ""), (ending.Code, ending.Output));
        Assert.Contains(cause, ending.Errors);
    }
}
