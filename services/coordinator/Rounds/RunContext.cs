using Holdfast.Coordinator.Advice;
using Holdfast.Coordinator.Checkpoints;
using Holdfast.Coordinator.Replicas;

namespace Holdfast.Coordinator.Rounds;

internal sealed record RunServices(
    TimeProvider Clock,
    OpenRunStore OpenStore,
    ShardInbox Inbox,
    OutlookCache Outlooks,
    RunTracer Tracer);

/// <summary>A run while one message is handled: its state, the rules that act on it, and what they send.</summary>
internal sealed class RunContext(RunState state, RunServices services)
{
    public RunState State => state;

    public RunServices Services => services;

    public DateTimeOffset Now { get; } = services.Clock.GetUtcNow();

    public List<object> Outbox { get; } = [];

    public RunLife Life => new(this, state);

    public Rollback Rollback => new(this, state);

    public RunStart Start => new(this, state, Plan);

    public RoundOpener Opener => new(this, state, Plan, Rounds);

    public RoundCloser Closer => new(this, state, Plan, Rounds);

    public Barrier Barrier => new(this, state, Plan, Rounds);

    public AdviceRules Advice => new(this, state, Plan, Rounds);

    public ReplicaRules Replicas =>
        new(this, state, Plan, Rounds, Rounds.Replicas ?? throw Lacks("replicas"));

    private RunPlan Plan => state.Plan ?? throw Lacks("plan");

    private RoundSchedule Rounds => state.Rounds ?? throw Lacks("rounds");

    /// <param name="message">Null for none.</param>
    public void Send(object? message) => Outbox.AddRange(message is null ? [] : [message]);

    /// <summary>Sends a message whose answer the run waits for.</summary>
    public void Ask(object? message)
    {
        state.AskedAt = Now;
        Send(message);
    }

    /// <summary>Tells every process of a new epoch, a place in the queue or a stop.</summary>
    public void Announce() => Send(new RunChanged(state.Summarise(Now)));

    private InvalidOperationException Lacks(string part) => new($"A run that is {state.CurrentState} has no {part}.");
}
