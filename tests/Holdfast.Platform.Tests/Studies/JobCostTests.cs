using Holdfast.Profiler.Jobs;

namespace Holdfast.Platform.Tests.Studies;

public sealed class JobCostTests
{
    [Fact]
    public void A_cost_that_follows_a_key_is_forecast_far_better_than_by_the_mean()
    {
        var random = new Random(1);
        var learner = new JobCostLearner();
        var probes = Floats.Of([.. Enumerable.Range(0, 128).Select(probe => probe / 128f)]);
        JobsTimed Time()
        {
            var keys = Enumerable.Range(0, 100).Select(_ => random.NextSingle());
            var samples = Floats.Of([.. keys.SelectMany(key => (float[])[0.1f + key, key])]);
            return new JobsTimed(Guid.Empty, Keys: 1, samples) { Probes = probes };
        }

        var forecast =
            Enumerable.Range(0, 8).Select(_ => learner.Add(Time())).OfType<JobCostsForecast>().ToList()[^1];

        // The mean misses a uniform cost by a quarter of its range, and the mean cost is 0.6.
        Assert.Equal(0.25 / 0.6, forecast.Accuracy.MeanError, tolerance: 0.05);
        Assert.InRange(forecast.Accuracy.Error, 0, 0.15);
        Assert.True(forecast.Seconds.Read()[^1] > 4 * forecast.Seconds.Read()[0]);
    }
}
