namespace Holdfast.Platform.Tests.Fuzz;

/// <summary>
/// Gives a reader seeded mutations of a sound input. It must accept or refuse each, in bounded time and memory.
/// Set HOLDFAST_TEST_SEEDS to a whole number to try that many times as many.
/// </summary>
internal sealed class Fuzzer(int cases, Func<byte[], Random, byte[]> mutate)
{
    /// <summary>What a reader may allocate beyond twice what the sound input took.</summary>
    private const long SpareBytes = 32 << 20;

    private static readonly TimeSpan LongestCase = TimeSpan.FromMinutes(1);

    private static readonly int Effort =
        int.TryParse(Environment.GetEnvironmentVariable("HOLDFAST_TEST_SEEDS"), out var times) ? times : 1;

    /// <summary>The first of each kind, so that one run shows them all.</summary>
    private readonly Dictionary<string, string> failures = [];
    private volatile int seed;
    private int refusals;

    public static bool Accepts<TRefusal>(Action read)
        where TRefusal : Exception
    {
        try
        {
            read();
            return true;
        }
        catch (TRefusal)
        {
            return false;
        }
    }

    /// <param name="accepts">
    /// Gives false for a proper refusal. It must stay on its thread, where its memory is counted.
    /// </param>
    public void Try(byte[] sound, Func<byte[], bool> accepts)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.True(accepts(sound), "The sound input was refused.");
        var mostBytes = SpareBytes + (2 * (GC.GetAllocatedBytesForCurrentThread() - before));

        var thread = new Thread(() => TryAll(sound, accepts, mostBytes)) { IsBackground = true };
        thread.Start();
        for (var watched = seed; !thread.Join(LongestCase); watched = seed)
        {
            Assert.True(seed != watched, $"Seed {seed} hangs.");
        }

        Assert.True(failures.Count == 0, string.Join("\n\n", failures.Values));
        Assert.True(refusals > 0, "No mutation was refused.");
        TestContext.Current.TestOutputHelper?.WriteLine($"{refusals} of {cases * Effort} mutations were refused.");
    }

    private void TryAll(byte[] sound, Func<byte[], bool> accepts, long mostBytes)
    {
        for (seed = 1; seed <= cases * Effort; seed++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                refusals += accepts(mutate(sound, new Random(seed))) ? 0 : 1;
            }
            catch (Exception error)
            {
                var thrower = error.StackTrace?.Split('\n').FirstOrDefault(frame => frame.Contains("Holdfast."));
                failures.TryAdd($"{error.GetType()} {thrower}", $"Seed {seed}: {error}");
            }

            if (GC.GetAllocatedBytesForCurrentThread() - before is var bytes && bytes > mostBytes)
            {
                failures.TryAdd("memory", $"Seed {seed} allocated {bytes >> 20} MB.");
            }
        }
    }
}
