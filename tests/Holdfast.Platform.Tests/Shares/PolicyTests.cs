using Holdfast.ResourceManager;

namespace Holdfast.Platform.Tests.Shares;

public sealed class PolicyTests
{
    [Theory]
    [InlineData(new double[] { 1, 4 }, 100, new double[] { 20, 80 })]
    [InlineData(new double[] { 1, 100, 100 }, 105, new double[] { 5, 50, 50 })]
    [InlineData(new double[] { 10, 1, 2 }, 190, new double[] { 100, 30, 60 })]
    [InlineData(new double[] { 1, 2 }, 500, new double[] { 100, 100 })]
    [InlineData(new double[] { 1, 9 }, 10, new double[] { 5, 5 })]
    public void Shares_follow_the_loads_but_for_the_extreme_cases(double[] loads, double total, double[] expected)
    {
        var shares = ShareAllocation.Find(Requests(loads, _ => null), new(CpuPolicy.Arma, total), isHeldInStep: true);

        Assert.Equal(expected, shares.Values.Select(share => Math.Round(share, 6)));
    }

    [Fact]
    public void A_host_with_CPU_to_spare_takes_little_more_than_keeps_it_in_step()
    {
        var settings = new CpuSettings(CpuPolicy.Arma) { Hosts = new Dictionary<string, double> { ["small"] = 40 } };

        var shares = ShareAllocation.Find(Requests([1, 3, 1, 2], place => place < 2 ? "small" : "big"), settings, true);

        Assert.Equal([10, 30, 11, 22], shares.Values.Select(share => Math.Round(share, 6)));
    }

    [Fact]
    public void A_steady_noisy_load_keeps_the_shares_steady_and_within_the_budget()
    {
        var noise = new Random(1);
        var history =
            Steer(CpuPolicy.Arma, 2000, _ => [1 + (0.1 * noise.NextDouble()), 4 + (0.4 * noise.NextDouble())]);

        Assert.All(history.Skip(10), shares => Assert.InRange(shares[0], 17, 23));
        Assert.All(history, shares => Assert.InRange(shares.Sum(), 99.9, 100.000001));
    }

    [Fact]
    public void Arma_follows_a_daily_swing_more_closely_than_the_naive_model()
    {
        static double[] Loads(int round) => [1 + (0.8 * Math.Cos(round / 30.0)), 1 - (0.8 * Math.Cos(round / 30.0))];
        static double Error(CpuPolicy policy) => Steer(policy, 1000, Loads)
            .Select((shares, round) => Math.Abs(shares[0] - (50 * Loads(round)[0])))
            .Average();

        Assert.True(Error(CpuPolicy.Arma) < 0.8 * Error(CpuPolicy.Naive));
        Assert.True(Error(CpuPolicy.Naive) < 0.3 * Error(CpuPolicy.Fixed));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(-1)]
    public void A_missing_measurement_uses_the_forecast(double nonsense)
    {
        var history = Steer(CpuPolicy.Arma, 100, round => [round < 30 ? 1 : nonsense, 4]);

        Assert.Equal(20, history[^1][0], tolerance: 0.5);
    }

    private static ShareRequest[] Requests(double[] loads, Func<int, string?> host) =>
        [.. loads.Select((load, place) => new ShareRequest($"{place}", host(place), new SpeedLine(1 / load, 0)))];

    /// <returns>The shares that were in force in each round.</returns>
    private static List<double[]> Steer(CpuPolicy policy, int rounds, Func<int, double[]> loadsIn)
    {
        var plan = new RunPlan("any", 1, 1, 1, 2, 2, TileSpread.Runs) { Cpu = new(policy) };
        var (control, history) = (new ShareControl(), new List<double[]> { new double[] { 50, 50 } });
        for (var round = 0; round < rounds - 1; round++)
        {
            var shards = loadsIn(round).Zip(history[^1]).Select((each, place) =>
            {
                var (load, share, cpu) = (each.First, each.Second, each.Second / 1000);
                var measure = new CpuMeasure("host", share, 0.1, cpu, cpu, cpu, cpu / load);
                return new ShardOutcome($"{place}", 1, cpu, null, new() { Cpu = measure });
            });
            var closed = new RoundClosed(new(Guid.Empty, 0, 0, round + 1), plan, [.. shards])
            {
                ShardOfTile = [0, 1],
                TargetSeconds = 0.1,
            };
            history.Add([.. control.Advise(closed).Values]);
        }

        return history;
    }
}
