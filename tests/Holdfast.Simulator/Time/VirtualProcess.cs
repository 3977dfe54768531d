namespace Holdfast.Simulator.Time;

/// <summary>
/// One life of a process. Every continuation and timer of its code passes through here, so freezing it holds them and
/// killing it drops them, between any two awaits.
/// </summary>
internal sealed class VirtualProcess(Timeline timeline, string service, string name) : SynchronizationContext
{
    private readonly List<Action> held = [];

    public string Service => service;

    public string Name => name;

    /// <summary>Null if its code takes no time.</summary>
    public Processor? Processor { get; init; }

    public bool IsDead { get; private set; }

    public bool IsFrozen { get; private set; }

    public bool IsCutFromBroker { get; set; }

    public bool IsCutFromStore { get; set; }

    /// <summary>How many times as long its steps take.</summary>
    public double Slowdown { get; set; } = 1;

    /// <summary>Whether it has been told to stop, as by SIGTERM.</summary>
    public bool IsLeaving { get; set; }

    public override void Post(SendOrPostCallback d, object? state) => After(TimeSpan.Zero, () => d(state));

    public void After(TimeSpan delay, Action action) => Resume(delay, () => Enter(action));

    /// <summary>
    /// For ending a task. With a context in place, an await that has left its context would go on in the thread pool.
    /// </summary>
    public void Resume(TimeSpan delay, Action action) => timeline.After(delay, () =>
    {
        if (IsFrozen)
        {
            held.Add(action);
        }
        else if (!IsDead && Processor is not null)
        {
            Processor.Run(action);
        }
        else if (!IsDead)
        {
            action();
        }
    });

    /// <summary>An exception from the work ends the trial, as it would end the process.</summary>
    public void Start(Func<Task> work) => After(TimeSpan.Zero, async () => await work());

    /// <summary>Does some work again and again, with a pause after each time.</summary>
    public void Repeat(TimeSpan pause, Func<Task> work) => Start(async () =>
    {
        await work();
        After(pause, () => Repeat(pause, work));
    });

    public void Repeat(TimeSpan pause, Action work) => Repeat(pause, () =>
    {
        work();
        return Task.CompletedTask;
    });

    public void Kill() => IsDead = true;

    public void Freeze() => IsFrozen = true;

    public void Thaw()
    {
        IsFrozen = false;
        held.ForEach(action => Resume(TimeSpan.Zero, action));
        held.Clear();
    }

    private void Enter(Action action)
    {
        SetSynchronizationContext(this);
        try
        {
            action();
        }
        finally
        {
            SetSynchronizationContext(null);
        }
    }
}
