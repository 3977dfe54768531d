namespace Holdfast.Sdk.Processes;

internal enum ProcessState : byte
{
    Free,

    /// <summary>Its method has been called, but it has been neither started nor awaited.</summary>
    Created,

    /// <summary>It runs, or will before the present event is over. So no saved process is in this state.</summary>
    Ready,
    Waiting,
}

/// <summary>
/// One call of an async method. One that is awaited runs as part of its caller, and shares its root: the process that
/// was started.
/// </summary>
internal struct ProcessRecord
{
    public const int None = -1;

    public uint Number;

    /// <summary>Its slot among the frames of its method.</summary>
    public int Frame;
    public int Root;
    public int Caller;
    public int Callee;
    public int FirstWait;
    public int FirstJoiner;

    /// <summary>In a root, how many servers it has been granted and has not released.</summary>
    public int Holds;

    /// <summary>In a root, how many of those it has lost to pre-emption. Its delays pause while there is any.</summary>
    public int Preempted;
    public short Method;
    public ProcessState State;
}

internal enum WaitKind : byte
{
    None,
    Delay,
    PausedDelay,
    Take,
    Put,
    Join,
}

/// <summary>One thing that a process is waiting for.</summary>
internal struct WaitRecord
{
    public TimerHandle Timer;

    /// <summary>What a delay runs for when it next starts.</summary>
    public double Length;
    public int Process;

    /// <summary>The same process's next wait.</summary>
    public int Next;

    /// <summary>A facility, or a process to join.</summary>
    public int Target;

    /// <summary>Its claim in the facility, or the next wait to join the same process.</summary>
    public int Link;

    /// <summary>Its place among the waits of a <see cref="ProcessEntity.First"/>.</summary>
    public short Index;
    public WaitKind Kind;
}

/// <summary>How a wait ended. It is used up within one event, and so is never saved.</summary>
internal readonly record struct WaitResult
{
    public int Index { get; init; }

    public int ItemStart { get; init; }

    public Hold Hold { get; init; }

    /// <summary>See <see cref="EventTypes.Numbered{TEvent}"/>. It is 0 if there is no item.</summary>
    public int ItemType { get; init; }
}

/// <summary>The timer of a process's delay.</summary>
internal readonly record struct DelayEnded(int Wait);

/// <summary>Keeps the events of one type until a process receives them.</summary>
internal interface IMailbox
{
    void Deliver(Bag bag, int index, Context context);
}
