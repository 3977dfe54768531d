using Holdfast.Coordinator.Replicas;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace Holdfast.Coordinator.Jobs;

/// <summary>
/// Takes an ensemble or a sweep from its plan to its end: it deals leases, and commits their parts in order. Any
/// message may be lost or repeated. Each review asks again for what is overdue, and an answer counts once.
/// </summary>
public sealed class JobsSaga : MassTransitStateMachine<JobState>
{
    private readonly TimeProvider clock;
    private readonly OpenRunStore openStore;
    private readonly ReportInbox inbox;
    private readonly RunTracer tracer;

    public JobsSaga(TimeProvider clock, OpenRunStore openStore, ReportInbox inbox, ILogger<JobsSaga>? log = null)
    {
        this.clock = clock;
        this.openStore = openStore;
        this.inbox = inbox;
        tracer = new RunTracer(clock, log);
        InstanceState(run => run.CurrentState);
        Event(() => Submitted, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Imported, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Planned, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Reviewed, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Reported, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Voted, on => on.CorrelateById(context => context.Message.Run));
        Event(() => BackupOffered, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Committed, on => on.CorrelateById(context => context.Message.Run));
        Event(() => BatchChosen, on => on.CorrelateById(context => context.Message.Run));
        Event(() => CostsForecast, on => on.CorrelateById(context => context.Message.Run));
        Event(() => ChangeAsked, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Faulted, on => on.CorrelateById(context => context.Message.Run));

        // Each message is recorded, and then raises Updated.
        State[] active = [Importing, Checking, Running, Draining, Closing];
        Initially(When(Submitted).Then(Begin).TransitionTo(Importing).ThenAsync(Update));
        During(Importing, When(Imported).Then(RecordImport).ThenAsync(Update));
        During(Checking, When(Planned).Then(RecordPlan).ThenAsync(Update));
        During(Running, When(BackupOffered).Then(ConsiderBackup).ThenAsync(Update));
        During(Running, When(BatchChosen).Then(RecordBatch).ThenAsync(Update));
        During(Running, When(CostsForecast).Then(context => context.Saga.Costs = JobCosts.Of(context.Message)));
        During(Running, Draining, When(Voted).Then(RecordVerdicts).ThenAsync(Update));
        During(Running, Draining, When(Reported).Then(RecordReports).ThenAsync(Update));
        During(Running, Draining, When(Reviewed).Then(RecordReports));
        During(Running, Draining, Closing, When(Committed).Then(RecordCommit).ThenAsync(Update));
        During(active, When(Reviewed).Then(RecordReview).ThenAsync(Update).ThenAsync(AnswerReview));
        During(active, When(Faulted).Then(RecordFault).ThenAsync(Update));
        During(Importing, Checking, Running, Draining, When(ChangeAsked).Then(RecordChange).ThenAsync(Update));
        During(Suspended, Over, When(ChangeAsked, MayWake).Then(Wake).TransitionTo(Importing).ThenAsync(Update));

        // A review of a stopped run means that the news of its stop was lost, so announce it again.
        During(Suspended, Over, When(Reviewed).ThenAsync(Announce));

        // Updated takes the first of these that holds, until none does.
        foreach (var state in active)
        {
            GoWhen(state, Suspended, run => run.StopsAs == RunStatus.Suspended);
            GoWhen(state, Over, run => run.StopsAs is not null);
        }

        GoWhen(Importing, Running, run => run.Import is null);
        GoWhen(Checking, Running, run => !run.NeedsInputCheck);
        GoWhen(Checking, Closing, run => run.Asked is not null);
        GoWhen(Running, Checking, run => run.NeedsInputCheck);
        GoWhen(Running, Closing, run => run.HasCommittedAll || run.Asked == RunChange.Cancel);
        GoWhen(Running, Draining, run => LifeOf(run).MustDrain);
        GoWhen(Draining, Running, run => !LifeOf(run).MustDrain || run.NeedsInputCheck);
        GoWhen(Draining, Closing, run => LifeOf(run).IsDrained || run.Asked == RunChange.Cancel);

        // The last commit may find that the store has lost an earlier one.
        GoWhen(Closing, Running, run => run is { HasCommittedAll: false, Asked: null, Failure: null });

        WhenEnter(Draining, entered => entered.Then(context => context.Saga.DrainingSince = Now));
        WhenEnter(Closing, entered => entered.Then(context => context.Saga.FreeAll()));
        WhenEnter(Suspended, entered => entered.Then(Stop));
        WhenEnter(Over, entered => entered.Then(Stop));

        // These are repeats, or answers that have come too late.
        Event[] ofLeases = [Reported, Voted, BackupOffered, BatchChosen, CostsForecast];
        During(Importing, Ignore([Submitted, Planned, Committed, .. ofLeases]));
        During(Checking, Ignore([Submitted, Imported, Committed, .. ofLeases]));
        During(Running, Ignore([Submitted, Imported, Planned]));
        During(Draining, Ignore([Submitted, Imported, Planned, BackupOffered, BatchChosen, CostsForecast]));
        During(Closing, Ignore([Submitted, Imported, Planned, ChangeAsked, .. ofLeases]));
        During(Suspended, Over, Ignore([Submitted, Imported, Planned, Committed, Faulted, Updated, .. ofLeases]));
    }

    /// <summary>
    /// A checkpoint of version 0.1.0 is being turned into leases. Any other run passes straight through.
    /// </summary>
    public State Importing { get; private set; } = null!;

    /// <summary>The store has lost something, and a worker is checking the inputs.</summary>
    public State Checking { get; private set; } = null!;

    /// <summary>Leases are dealt, first of iterations and then of summaries.</summary>
    public State Running { get; private set; } = null!;

    /// <summary>The workers are saving their leases and handing them back.</summary>
    public State Draining { get; private set; } = null!;

    /// <summary>No lease is held, and the last commit is under way.</summary>
    public State Closing { get; private set; } = null!;

    public State Suspended { get; private set; } = null!;

    /// <summary>Only a run that failed after a checkpoint can leave it, by being resumed.</summary>
    public State Over { get; private set; } = null!;

    public Event<JobsSubmitted> Submitted { get; private set; } = null!;

    public Event<ImportFinished> Imported { get; private set; } = null!;

    public Event<RunPlanned> Planned { get; private set; } = null!;

    public Event<RunReviewed> Reviewed { get; private set; } = null!;

    public Event<ReportsWaiting> Reported { get; private set; } = null!;

    public Event<LeasesVoted> Voted { get; private set; } = null!;

    public Event<LeaseBackupAdvised> BackupOffered { get; private set; } = null!;

    public Event<PartsCommitted> Committed { get; private set; } = null!;

    public Event<BatchDecided> BatchChosen { get; private set; } = null!;

    public Event<JobCostsForecast> CostsForecast { get; private set; } = null!;

    public Event<ChangeRequested> ChangeAsked { get; private set; } = null!;

    public Event<RunFaulted> Faulted { get; private set; } = null!;

    /// <summary>Raised by the saga itself after each message, to take any transition that is due.</summary>
    public Event Updated { get; private set; } = null!;

    private DateTimeOffset Now => clock.GetUtcNow();

    private static void RecordFault(BehaviorContext<JobState, RunFaulted> context) =>
        new JobFaults(context.Saga).Record(context.Message);

    private static void RecordChange(BehaviorContext<JobState, ChangeRequested> context)
    {
        var run = context.Saga;
        var change = context.Message.Change;
        run.Asked = run.Asked == RunChange.Cancel ? run.Asked : change == RunChange.Resume ? null : change;
        run.History.Error = change == RunChange.Resume ? null : run.History.Error;
    }

    private static async Task PublishAll(BehaviorContext<JobState> context, IEnumerable<object?> messages)
    {
        foreach (var message in messages.OfType<object>())
        {
            await context.Publish(message, message.GetType());
        }
    }

    private void GoWhen(State from, State to, Func<JobState, bool> holds) => During(
        from,
        When(Updated, context => context.Saga.CurrentState == from.Name && holds(context.Saga)).TransitionTo(to));

    private EventActivities<JobState>[] Ignore(Event[] events) => Array.ConvertAll(events, Ignore);

    private JobLife LifeOf(JobState run) => new(run, Now);

    private void Begin(BehaviorContext<JobState, JobsSubmitted> context) => LifeOf(context.Saga).Begin(context.Message);

    private void RecordImport(BehaviorContext<JobState, ImportFinished> context)
    {
        if (context.Message.Stamp == context.Saga.Import?.Stamp)
        {
            LifeOf(context.Saga).GoOnFrom(context.Message.Manifest);
        }
    }

    private void RecordPlan(BehaviorContext<JobState, RunPlanned> context) =>
        LifeOf(context.Saga).Record(context.Message);

    private void RecordReview(BehaviorContext<JobState, RunReviewed> context) =>
        LifeOf(context.Saga).Record(context.Message);

    private void RecordReports(BehaviorContext<JobState> context) =>
        new LeaseReports(context.Saga, Now).Record(inbox.Take(context.Saga.CorrelationId));

    private void RecordVerdicts(BehaviorContext<JobState, LeasesVoted> context) =>
        new LeaseVotes(context.Saga, Now).Record(context.Message);

    private void RecordCommit(BehaviorContext<JobState, PartsCommitted> context) =>
        new Commits(context.Saga, Now).Record(context.Message);

    private void RecordBatch(BehaviorContext<JobState, BatchDecided> context) =>
        context.Saga.Batches?.Record(context.Message, context.Saga, Now);

    private void ConsiderBackup(BehaviorContext<JobState, LeaseBackupAdvised> context) =>
        new LeaseBackups(context.Saga, Now).GrantIfIdle(context.Message);

    private bool MayWake(BehaviorContext<JobState, ChangeRequested> context) => context.Message.Change switch
    {
        RunChange.Resume => !context.Saga.Summarise(Now).IsFinal,
        RunChange.Cancel => context.Saga.History.Status == RunStatus.Suspended,
        _ => false,
    };

    private void Wake(BehaviorContext<JobState, ChangeRequested> context)
    {
        LifeOf(context.Saga).Resume(context.Message.MostWorkers);
        context.Saga.Asked = context.Message.Change == RunChange.Cancel ? RunChange.Cancel : null;
        context.Saga.Trace.ResumedAt = Now;
    }

    private void Stop(BehaviorContext<JobState> context)
    {
        LifeOf(context.Saga).Stop();
        tracer.Stopped(context.Saga, context.Saga.Plan);
    }

    /// <summary>Moves on as far as the run can, and sends what is then due.</summary>
    private async Task Update(BehaviorContext<JobState> context)
    {
        var run = context.Saga;
        var before = (run.History.Status, run.Epoch);
        for (string? state = null; state != run.CurrentState;)
        {
            state = run.CurrentState;
            if (state == Closing.Name && (run.HasCommittedAll || run.Asked is not null || run.Failure is not null))
            {
                LifeOf(run).ConcludeIfClosed();
            }

            await context.Raise(Updated);
        }

        run.Timeline.CloseIfDue(run, Now, isLast: run.CurrentState == Closing.Name);
        await run.History.Flush(openStore(run.CorrelationId));
        await PublishAll(context, ListDue(run));
        if (before == (run.History.Status, run.Epoch))
        {
            return;
        }

        await Announce(context);
        if (run.History.Error == SplitVotes.NotDeterministic)
        {
            await context.Publish(new VotesDiscredited(run.CorrelationId));
        }
    }

    private IEnumerable<object?> ListDue(JobState run)
    {
        var messages = new JobMessages(run, Now);
        return run.CurrentState switch
        {
            nameof(Importing) => messages.WhileImporting(),
            nameof(Checking) => messages.WhileChecking(),
            nameof(Running) => messages.WhileRunning(),
            nameof(Draining) => messages.WhileDraining(),
            nameof(Closing) => messages.WhileClosing(),
            _ => [],
        };
    }

    private Task AnswerReview(BehaviorContext<JobState, RunReviewed> context)
    {
        var run = context.Saga;
        RunTracer.Count(run);
        var overdue = new Commits(run, Now).Repeat(context.Message.SentAt ?? Now);
        var late = run.CurrentState == Running.Name ? new LeaseBackups(run, Now).ListLate() : null;
        return PublishAll(context, [overdue, late, new RunProgressed(run.Summarise(Now))]);
    }

    private Task Announce(BehaviorContext<JobState> context) =>
        context.Publish(new RunChanged(context.Saga.Summarise(Now)));
}
