namespace Holdfast.Simulator.Time;

/// <summary>All that is due to happen, in order of time and then of arrival. One thread takes it.</summary>
internal sealed class Timeline
{
    private readonly PriorityQueue<Action, (TimeSpan At, long Arrival)> due = new();
    private readonly int thread = Environment.CurrentManagedThreadId;
    private long arrivals;
    private volatile string? intruder;

    public TimeSpan Now { get; private set; }

    public void After(TimeSpan delay, Action action)
    {
        if (Environment.CurrentManagedThreadId == thread)
        {
            due.Enqueue(action, (Now + delay, arrivals++));
        }
        else
        {
            intruder = Environment.StackTrace;
        }
    }

    public void RunUntil(Func<bool> isDone)
    {
        while (!isDone() && due.TryDequeue(out var action, out var place))
        {
            Now = place.At;
            action();
            if (intruder is not null)
            {
                throw new InvalidOperationException($"Another thread took part, so no seed would replay.\n{intruder}");
            }
        }
    }
}
