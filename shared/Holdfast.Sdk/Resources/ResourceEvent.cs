namespace Holdfast.Sdk.Processes;

/// <summary>What has become of a request.</summary>
public enum RequestOutcome
{
    /// <summary>It has its server, or its amount.</summary>
    Granted,

    /// <summary>Its patience ran out, and it has left the queue.</summary>
    GaveUp,

    /// <summary>It has lost its server, and is in the queue again.</summary>
    Preempted,

    /// <summary>It has a server again, after it was pre-empted.</summary>
    Resumed,
}

/// <summary>
/// Tells an entity without processes of a request that it made of a resource or a tank. It comes one microstep after
/// the change.
/// </summary>
/// <param name="Outcome">What happened.</param>
/// <param name="Tag">The number given with the request.</param>
/// <param name="Hold">What to release, if it is a resource's.</param>
public readonly record struct ResourceEvent(RequestOutcome Outcome, int Tag, Hold Hold);

/// <summary>Gives an entity without processes an item that it requested of a store.</summary>
/// <param name="Item">The item.</param>
/// <param name="Tag">The number given with the request.</param>
public readonly record struct Taken<T>(T Item, int Tag)
    where T : unmanaged;

/// <summary>What a resource does to a holder when a more urgent request comes, or its capacity falls.</summary>
public enum Preemption
{
    /// <summary>The holder keeps its server until it releases it.</summary>
    None,

    /// <summary>The holder queues again. Its delay pauses, and goes on once it has a server.</summary>
    Resume,

    /// <summary>The holder queues again. Its delay starts afresh once it has a server.</summary>
    Restart,
}
