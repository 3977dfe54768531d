namespace Holdfast.Worker.Liveness;

/// <summary>
/// Times many short passes and keeps the best, after section 4.4 of Sui, Malensek, Harvey and Pallickara. A pass is far
/// shorter than a turn on a core, so the best shows the machine's speed even while other processes crowd it.
/// </summary>
internal sealed class Benchmark(Action pass, TimeProvider clock)
{
    /// <summary>Several turns on a core, so that the mean pass shows how much of one was to be had.</summary>
    private const double RepeatSeconds = 0.02;
    private const int LeastPasses = 16;

    private double bestSeconds = double.MaxValue;
    private int repeats;

    public BenchmarkTimes Repeat()
    {
        // Not timed, since it may have to be compiled, and fills the cache.
        pass();

        var passes = 0;
        var seconds = 0.0;
        while (passes < LeastPasses || seconds < RepeatSeconds)
        {
            var start = clock.GetTimestamp();
            pass();

            // A TimeSpan would round to a tenth of a microsecond, and a coarse clock must not give zero.
            var taken = Math.Max(1, clock.GetTimestamp() - start) / (double)clock.TimestampFrequency;
            bestSeconds = Math.Min(bestSeconds, taken);
            seconds += taken;
            passes++;
        }

        return new BenchmarkTimes(++repeats, bestSeconds, seconds / passes);
    }
}
