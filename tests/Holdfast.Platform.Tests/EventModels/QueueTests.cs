using MathNet.Numerics;

namespace Holdfast.Platform.Tests.EventModels;

public sealed class QueueTests : EventModelTest
{
    private const int Iterations = 16;

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.8)]
    public async Task One_server_agrees_with_the_formulas_for_M_M_1(double rate)
    {
        var outcome = await RunQueue(1, rate);

        Assert.Equal(rate / (1 - rate), outcome["wait-in-theory"], tolerance: 1e-12);
        AssertAgrees(rate / (1 - rate), outcome.Metric("wait"));
        AssertAgrees(Math.Log(rate / 0.05) / (1 - rate), outcome.Metric("wait-p95"));
    }

    [Theory]
    [InlineData(2, 1.5)]
    [InlineData(10, 8)]
    public async Task Several_servers_agree_with_Erlangs_formula_for_M_M_c(int servers, double rate)
    {
        var someIdle = Enumerable.Range(0, servers).Sum(n => Math.Pow(rate, n) / SpecialFunctions.Factorial(n));
        var allBusy = Math.Pow(rate, servers) / SpecialFunctions.Factorial(servers) / (1 - (rate / servers));
        var chanceOfWaiting = allBusy / (someIdle + allBusy);

        var outcome = await RunQueue(servers, rate);

        Assert.Equal(chanceOfWaiting / (servers - rate), outcome["wait-in-theory"], tolerance: 1e-12);
        AssertAgrees(chanceOfWaiting / (servers - rate), outcome.Metric("wait"));
        AssertAgrees(Math.Log(chanceOfWaiting / 0.05) / (servers - rate), outcome.Metric("wait-p95"));
    }

    [Fact]
    public async Task A_metric_that_never_varies_has_no_deviation()
    {
        var outcome = await Run(Example("queue", "scenario.yaml"), 1, "until=1100");

        Assert.Equal(0, outcome.Metric("wait-in-theory").StandardDeviation);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    public void A_load_that_the_servers_cannot_carry_is_refused(double rate)
    {
        var problems = ProblemsOf($"model: queue\nuntil: 9\nparameters: {{servers: 3, arrival-rate: {rate}}}");

        Assert.EndsWith("line 3: The queue would grow for ever. Give an arrival-rate below 3.", $"{problems.Single()}");
    }

    /// <summary>Within four standard errors, which must be small enough for that to mean something.</summary>
    private static void AssertAgrees(double expected, Metric metric)
    {
        var margin = 4 * metric.StandardDeviation / Math.Sqrt(Iterations);
        Assert.InRange(margin, 0, 0.08 * expected);
        Assert.Equal(expected, metric.Mean, margin);
    }

    private Task<Outcome> RunQueue(int servers, double rate) => Run(
        Scenario($"model: queue\nwarm-up: 200\nparameters: {{servers: {servers}, arrival-rate: {rate}}}"),
        workers: 2,
        $"iterations={Iterations}",
        $"until={100_000 / rate}");
}
