namespace Holdfast.Simulator.Time;

/// <summary>A process's clock. Its time of day may be wrong, but its timestamps keep the timeline's pace.</summary>
internal sealed class VirtualClock(Timeline timeline, VirtualProcess process, TimeSpan error) : TimeProvider
{
    public static readonly DateTimeOffset Start = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private TimeSpan latest;

    /// <summary>The engine and the exchanges look often, so this is a way to throw from deep inside them.</summary>
    public event Action? LookedAtInTurn;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    /// <summary>Work takes no time of itself, so while a worker takes a turn each look at the clock moves it.</summary>
    public TimeSpan CostOfALook { get; set; }

    /// <summary>Makes the next look cost nothing, so that a turn which times itself sees all of its time.</summary>
    public bool IsNextLookFree { get; set; }

    /// <summary>How far such work has taken it beyond the timeline.</summary>
    public TimeSpan Lead => latest > timeline.Now ? latest - timeline.Now : TimeSpan.Zero;

    public override DateTimeOffset GetUtcNow() => Start + timeline.Now + error;

    public override long GetTimestamp()
    {
        latest = timeline.Now + Lead + (IsNextLookFree ? TimeSpan.Zero : CostOfALook);
        IsNextLookFree = false;

        // The time has moved first. Otherwise a worker whose every look throws would try for ever at one instant.
        if (CostOfALook > TimeSpan.Zero)
        {
            LookedAtInTurn?.Invoke();
        }

        return latest.Ticks;
    }

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new VirtualTimer(process, () => callback(state));
        timer.Change(dueTime, period);
        return timer;
    }

    private sealed class VirtualTimer(VirtualProcess process, Action ring) : ITimer
    {
        private int setting;

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            var own = ++setting;
            if (dueTime >= TimeSpan.Zero)
            {
                process.After(dueTime, () =>
                {
                    if (setting == own)
                    {
                        Change(period, period);
                        ring();
                    }
                });
            }

            return true;
        }

        public void Dispose() => setting++;

        public ValueTask DisposeAsync()
        {
            Dispose();
            return default;
        }
    }
}
