using System.Numerics;
using Holdfast.Worker.Liveness;

namespace Holdfast.Platform.Tests.Machines;

public sealed class BenchmarkTests
{
    [Fact]
    public void Its_work_is_the_discrete_fourier_transform()
    {
        var random = new Random(1);
        FftPass.Pair[] samples =
            [.. Enumerable.Range(0, FftPass.Points).Select(_ => new FftPass.Pair(random.Next(9), random.Next(9)))];

        foreach (var (frequency, found) in new FftPass().Transform(samples).Index())
        {
            var terms = samples.Select((sample, time) => new Complex(sample.Real, sample.Imaginary)
                * Complex.FromPolarCoordinates(1, -2 * Math.PI * frequency * time / FftPass.Points));
            var expected = terms.Aggregate(Complex.Add);
            Assert.Equal(0, (expected - new Complex(found.Real, found.Imaginary)).Magnitude, tolerance: 1e-6);
        }
    }

    [Fact]
    public void Interruptions_show_in_the_mean_and_leave_the_best_alone()
    {
        var (clock, passes) = (new SteppedClock(), 0);
        Func<int> microseconds = () => ++passes % 10 == 0 ? 1100 : 100;
        var benchmark = new Benchmark(() => clock.Now += TimeSpan.FromMicroseconds(microseconds()), clock);

        var interrupted = benchmark.Repeat();
        microseconds = () => 300;
        var crowded = benchmark.Repeat();

        Assert.Equal((1, 1e-4), (interrupted.Repeat, interrupted.BestSeconds));
        Assert.Equal(2e-4, interrupted.LatestSeconds, tolerance: 1e-5);
        Assert.Equal((2, 1e-4), (crowded.Repeat, crowded.BestSeconds));
        Assert.Equal(3e-4, crowded.LatestSeconds, tolerance: 1e-9);
    }

    [Fact]
    public void Latency_is_the_quickest_recent_trip_and_unknown_while_trips_fail()
    {
        var trip = Task.FromResult(TimeSpan.FromSeconds(1));
        var gauge = new LatencyGauge(() => trip);
        double? ReadAfter(int trips) => Enumerable.Range(0, trips).Select(_ => gauge.Read()).ToList()[^1];

        Assert.Null(ReadAfter(trips: 2));
        trip = Task.FromResult(TimeSpan.FromSeconds(2));
        Assert.Equal(1, ReadAfter(trips: 5));
        Assert.Equal(2, ReadAfter(trips: 10));
        trip = Task.FromException<TimeSpan>(new IOException());
        Assert.Null(ReadAfter(trips: 2));
    }
}
