using MathNet.Numerics.Distributions;

namespace Holdfast.Platform.Tests.EventModels;

public sealed class P2PTests : EventModelTest
{
    [Theory]
    [InlineData(200, 5)]
    [InlineData(7, 5)]
    [InlineData(6, 5)]
    [InlineData(2, 1)]
    public async Task Every_peer_keeps_its_degree_of_different_neighbours(int peers, int degree)
    {
        var outcome = await RunP2P($"peers: {peers}, degree: {degree}");

        var links = outcome.Rows("overlay").ToLookup(row => (int)row[1], row => (int)row[2]);
        var everyone = Enumerable.Range(0, peers).ToList();
        Assert.All(everyone, peer =>
        {
            Assert.Equal(degree, links[peer].Count());
            Assert.Equal(degree, links[peer].Intersect(everyone).Count(neighbour => neighbour != peer));
        });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(1)]
    public async Task Each_peer_pings_once_a_period_and_a_neighbour_as_often_as_asked(double probability)
    {
        const int Pings = 200 * 400 / 5;

        var outcome = await RunP2P($"peers: 200, ping-period: 5, neighbour-probability: {probability}");

        Assert.Equal(Pings, outcome["neighbour-pings"] + outcome["stranger-pings"]);
        var deviation = Math.Sqrt(Pings * probability * (1 - probability));
        Assert.Equal(Pings * probability, outcome["neighbour-pings"], 4 * deviation);
    }

    [Fact]
    public async Task A_complete_overlay_pings_only_neighbours_and_never_changes()
    {
        var outcome = await RunP2P("peers: 6, neighbour-probability: 0");

        Assert.Equal((0, 0), (outcome["stranger-pings"], outcome["replacements"]));
    }

    [Fact]
    public async Task Latencies_are_one_step_and_a_lognormal_time()
    {
        var expected = new LogNormal(Math.Log(3), 0.5);

        var outcome = await RunP2P("peers: 900, neighbour-probability: 0, latency: {median: 3, sigma: 0.5, jitter: 0}");

        Assert.Equal(1, outcome["stranger-latency"] / (1 + expected.Mean), tolerance: 0.02);
        Assert.Equal(1, outcome["stranger-latency-p50"] / (1 + expected.Median), tolerance: 0.02);
        Assert.Equal(1, outcome["stranger-latency-p95"] / (1 + LogNormal.InvCDF(expected.Mu, 0.5, 0.95)), 0.03);
    }

    [Fact]
    public async Task With_no_jitter_both_ends_of_a_link_estimate_the_same_latency()
    {
        var outcome = await RunP2P("peers: 6, latency: {jitter: 0}");

        var estimates = outcome.Rows("overlay").ToDictionary(row => (From: row[1], To: row[2]), row => row[3]);
        Assert.All(estimates, link => Assert.Equal(estimates[(link.Key.To, link.Key.From)], link.Value, 1e-5));
        Assert.All(estimates.Values, latency => Assert.True(latency > 1));
    }

    [Fact]
    public async Task Replacement_leaves_neighbours_faster_than_strangers()
    {
        var outcome = await RunP2P("peers: 200", "warm-up=300");

        Assert.InRange(outcome["replacements"], 1, 200 * 3);
        Assert.True(outcome["neighbour-latency"] < 0.7 * outcome["stranger-latency"]);
    }

    [Theory]
    [InlineData("peers: 5", "parameters.degree is 5, but each of 5 peers has only 4")]
    [InlineData("peers: 1", "parameters.peers cannot be '1'")]
    [InlineData("degree: 0", "parameters.degree cannot be '0'")]
    [InlineData("peers: 10000000, degree: 11", "more than 100,000,000 links")]
    [InlineData("neighbour-probability: 1.5", "from 0 to 1")]
    [InlineData("neighbor-probability: 1", "'neighbour-probability'")]
    public void A_bad_parameter_is_one_error(string parameters, string expected) =>
        Assert.Contains(expected, $"{ProblemsOf($"model: p2p\nuntil: 9\nparameters: {{{parameters}}}").Single()}");

    private Task<Outcome> RunP2P(string parameters, params string[] changes) =>
        Run(Scenario($"model: p2p\nuntil: 400\noutputs: {{overlay: true}}\nparameters: {{{parameters}}}"), 1, changes);
}
