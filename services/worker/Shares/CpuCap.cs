namespace Holdfast.Worker.Shares;

/// <summary>Something outside this process that can hold it to a share.</summary>
public interface ICpuLimiter
{
    /// <param name="share">In per cent of a core. Null lifts the limit.</param>
    /// <exception cref="IOException">It says why the share cannot be applied.</exception>
    Task Apply(double? share);
}

/// <summary>
/// Holds one worker to its share: by a limiter if there is one and it works, or else by a duty cycle.
/// </summary>
/// <param name="ownsProcess">Whether the process's other threads count against it, as they would in a cgroup.</param>
internal sealed class CpuCap(ICpuLimiter? limiter, bool ownsProcess, TimeProvider clock)
{
    /// <summary>The most that other threads' work may hold up one turn, so that they cannot stop the worker.</summary>
    private const double LongestSleepForOthers = 0.1;
    private const double LongestSleepSeconds = 0.05;
    private const int MostTriesToLift = 30;

    private static readonly TimeSpan PauseBetweenTries = TimeSpan.FromSeconds(10);

    private readonly DutyCycle thread = new();
    private readonly DutyCycle process = new(mostOwedSeconds: 1);
    private readonly Lock gate = new();

    /// <summary>0 for none.</summary>
    private volatile float share;
    private volatile string? warning;

    public bool IsOn => share > 0;

    /// <summary>Set from the limiter's failure until the cap is lifted.</summary>
    public string? Warning => warning;

    /// <summary>Ends once the limiter has been told all that has been set.</summary>
    public Task Applied { get; private set; } = Task.CompletedTask;

    /// <summary>On the worker's thread.</summary>
    public double ReadUsedSeconds() => ownsProcess ? CpuClock.OfProcess() : CpuClock.OfThread();

    public void Set(double? next)
    {
        lock (gate)
        {
            if (share == (float)(next ?? 0))
            {
                return;
            }

            share = (float)(next ?? 0);
            Queue(share, MostTriesToLift);
        }
    }

    /// <summary>Lifts any limit that an earlier process has left in force.</summary>
    public void LiftLeftover() => LiftAgain(MostTriesToLift);

    /// <summary>On the worker's thread, between turns. It returns early if the cap is lifted.</summary>
    public void Throttle()
    {
        if (!IsOn || (limiter is not null && warning is null))
        {
            thread.Reset();
            process.Reset();
            return;
        }

        for (var start = ReadWall(); share is > 0 and var now;)
        {
            var wall = ReadWall();
            var forOthers = ownsProcess ? process.FindSleepSeconds(now, wall, CpuClock.OfProcess()) : 0;
            var seconds = Math.Max(
                thread.FindSleepSeconds(now, wall, CpuClock.OfThread()),
                Math.Min(forOthers, start + LongestSleepForOthers - wall));

            // No sleep is shorter than a millisecond, so small debts add up first.
            if (seconds < 0.001)
            {
                return;
            }

            Thread.Sleep(TimeSpan.FromSeconds(Math.Min(seconds, LongestSleepSeconds)));
        }
    }

    private double ReadWall() => (double)clock.GetTimestamp() / clock.TimestampFrequency;

    private void Queue(float wanted, int triesToLift)
    {
        if (limiter is not null)
        {
            Applied = Applied.ContinueWith(_ => Apply(wanted, triesToLift), TaskScheduler.Default).Unwrap();
        }
    }

    private void LiftAgain(int tries)
    {
        lock (gate)
        {
            if (!IsOn && tries > 0)
            {
                Queue(0, tries);
            }
        }
    }

    private async Task Apply(float wanted, int triesToLift)
    {
        // A limiter may be slower than the shares change, and only the latest matters.
        if (wanted > 0 && (wanted != share || warning is not null))
        {
            return;
        }

        var trouble = await TryApply(wanted > 0 ? wanted : null);
        warning = wanted > 0 && trouble is not null ? $"{trouble} The worker keeps to its share by pausing." : null;
        if (warning is not null)
        {
            // An earlier limit may still be in force.
            await TryApply(null);
        }
        else if (trouble is not null)
        {
            _ = Task.Delay(PauseBetweenTries, clock)
                .ContinueWith(_ => LiftAgain(triesToLift - 1), TaskScheduler.Default);
        }
    }

    private async Task<string?> TryApply(double? wanted)
    {
        try
        {
            await limiter!.Apply(wanted);
            return null;
        }
        catch (IOException error)
        {
            return error.Message;
        }
    }
}
