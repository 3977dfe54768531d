using Holdfast.Engine.Events.Ordering;

namespace Holdfast.Engine.Events.Warp;

/// <summary>
/// Lets a shard run beyond the safe time, after Jefferson, <i>Virtual Time</i>. The shard keeps its own entities in
/// order window by window, so only another shard can cause a rollback, and only the entities that it reaches go back.
/// Safe events are never logged, so a shard whose history is full slows to the conservative pace and still finishes.
/// </summary>
internal sealed unsafe class TimeWarp
{
    /// <summary>A step that has run this many events is worth an exchange, and should keep no shard waiting.</summary>
    private const int EnoughEventsInAStep = 128;

    /// <summary>So is a step of this long, however few its events.</summary>
    private const long EnoughNanosecondsInAStep = 500_000;

    /// <summary>
    /// A step with this many safe events is long beside its exchange. The next window will be as full, and with its
    /// history would take several steps' time, so waiting is quicker than running it ahead.
    /// </summary>
    private const int ManySafeEvents = 4096;

    private readonly EventKernel kernel;
    private readonly Func<long> readClock;
    private readonly History history;
    private readonly HeldOutput output;
    private readonly AntiMessages antiMessages;
    private readonly Horizon horizon = new();
    private Instant safe;
    private Instant end;
    private long runWhenPosted;
    private long stepBegunAt;
    private long safeEvents;

    /// <summary>No logged event is as late as this. Null while no entity has a link to the history.</summary>
    private Instant? loggedUntil;

    /// <summary>What this step's safe events have sent, less what they have taken. None of it can be undone.</summary>
    private long grownBytes;

    public TimeWarp(EventKernel kernel, long historyBytes, Func<long> readClock)
    {
        this.kernel = kernel;
        this.readClock = readClock;
        history = new History(historyBytes, kernel.Entities.Ids.Length);
        output = new HeldOutput(kernel, history);
        antiMessages = new AntiMessages(kernel.Outbox.Stride);
        Optimistic = new OptimisticRunner(kernel, history, output, horizon, readClock);
        Rollback = new Rollback(kernel, history, output, antiMessages);
    }

    public OptimisticRunner Optimistic { get; }

    public Rollback Rollback { get; }

    public UncommittedStops Uncommitted => output.Stops;

    /// <summary>Summed over the shards, at least the bytes of the pending events that may never be committed.</summary>
    public long UncertainBytes => history.SentBytes + (2 * antiMessages.Balance * kernel.Outbox.Stride);

    /// <summary>Whether the window that is being run lies beyond the safe time.</summary>
    public bool IsAhead { get; private set; }

    /// <summary>Whether the rest of the window that is being run has to wait for memory.</summary>
    public bool MustPause => IsAhead && history.IsFull;

    public void Reset()
    {
        ClearHistory();
        Uncommitted.Clear();
        antiMessages.Balance = 0;
        Unlink();
    }

    /// <summary>Runs and commits every event before a new safe time.</summary>
    public void RunSafely(WindowRunner runner, Instant newSafe, Instant newEnd)
    {
        safe = newSafe;
        end = newEnd;
        IsAhead = false;
        grownBytes = 0;
        stepBegunAt = readClock();
        var runBefore = horizon.Run;
        for (var start = kernel.Pending.Earliest; start < safe && !kernel.IsOverrun; start = kernel.Pending.Earliest)
        {
            RunWindow(runner, start, safe);
        }

        safeEvents = horizon.Run - runBefore;
        output.CommitBefore(safe);
        history.CollectFossils(safe);
        horizon.CountStep();
        if (safeEvents >= ManySafeEvents && loggedUntil <= safe)
        {
            Unlink();
        }
    }

    public void RunAheadBeforePosting(WindowRunner runner)
    {
        var hasRun = true;
        while (hasRun
            && horizon.Run - runWhenPosted < EnoughEventsInAStep
            && readClock() - stepBegunAt < EnoughNanosecondsInAStep)
        {
            hasRun = RunAhead(runner);
        }

        runWhenPosted = horizon.Run;
    }

    /// <summary>Runs one more window, if the horizon and the memory allow it.</summary>
    public bool RunAhead(WindowRunner runner)
    {
        var start = kernel.Pending.Earliest;
        var lookahead = kernel.Outbox.Lookahead;
        var stop = Instant.Min(Uncommitted.Stop, kernel.Totals.Stop).After(lookahead);
        var limit = Instant.Min(Instant.Min(end, stop), Uncommitted.Fault?.At ?? Instant.Never);
        var hasRoom = !history.IsFull && !kernel.IsOverrun && kernel.Mail.HeldBytes <= kernel.MostPendingBytes;
        var isUseful = start < limit && safeEvents < ManySafeEvents && kernel.Fault is null;
        if (!isUseful || !hasRoom || !horizon.Admits(start.Time - safe.Time))
        {
            return false;
        }

        IsAhead = true;
        var bound = Instant.Min(start.After(lookahead), limit);
        loggedUntil = loggedUntil > bound ? loggedUntil : bound;
        RunWindow(runner, start, bound);
        return true;
    }

    /// <summary>Commits all before an instant that no straggler can precede, and undoes all the rest.</summary>
    public void CommitOrUndo(Instant committed)
    {
        Rollback.UndoAll(committed);
        output.CommitBefore(committed);
        ClearHistory();
    }

    /// <summary>Only once every shard has called <see cref="CommitOrUndo"/>, and their batches have come.</summary>
    public void DropAntiMessages(double time) => antiMessages.AnnihilateAll(kernel.Pending, kernel.Pool, time);

    /// <summary>Rolls an entity back for a straggler, if it has reached that instant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryUndoFrom(int entity, Instant from)
    {
        if (history.Latest[kernel.Entities.PlaceOf(entity)].At < from)
        {
            return false;
        }

        Optimistic.IntervalOf(entity).CountRollback();
        horizon.CountUndone(Rollback.Undo(entity, from));
        return true;
    }

    /// <summary>Runs an entity's events of one instant, which is later than all that it has done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int entity, EventBuffer group)
    {
        var place = kernel.Entities.PlaceOf(entity);
        if (kernel.Entities.SlotAt(place)->Broken != 0)
        {
            // They are needed again if the fault is undone. At a safe time it no longer can be.
            kernel.Outbox.Sent.AddAll(IsAhead ? group.Bytes : []);
            return;
        }

        antiMessages.Annihilate(group);
        if (group.IsEmpty)
        {
            return;
        }

        if (IsAhead)
        {
            Optimistic.Run(ref history.Latest[place], group.Start, group.End, Optimistic.IntervalOf(entity), null);
            return;
        }

        history.Latest[place] = HistoryLink.None;
        BeginSafeEvents();
        kernel.RunCommitted(entity, group);
        EndSafeEvents(group.Bytes.Length);
    }

    /// <summary>
    /// A plain event is alone at its instant, and later than all that its entity has done. So it needs no rollback and
    /// meets no anti-message.
    /// </summary>
    /// <returns>The first of the sorted events that is not plain.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public byte* SkipPlainEvents(byte* next, byte* end)
    {
        var entities = kernel.Entities;
        var stride = kernel.Outbox.Stride;
        var isSafe = !IsAhead;
        var links = loggedUntil is null ? null : history.Latest;
        for (; next < end; next += stride)
        {
            var record = (EventRecord*)next;
            var following = (EventRecord*)(next + stride);
            if (record->IsAnti
                || (following < end && following->Time == record->Time && following->Receiver == record->Receiver))
            {
                break;
            }

            if (links is null)
            {
                continue;
            }

            ref var latest = ref links[entities.PlaceOf(record->Receiver)];
            if (latest.At.Time >= record->Time)
            {
                break;
            }

            if (isSafe)
            {
                // A safe event is not logged, so the entity's next entry cannot coast forward from an earlier one.
                latest = HistoryLink.None;
            }
        }

        return next;
    }

    /// <summary>What was sent before may be undone, so it does not count toward the limit on events.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginSafeEvents() => kernel.Outbox.Sent.ExemptBytes = kernel.Outbox.Sent.Bytes.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndSafeEvents(long takenBytes)
    {
        var outbox = kernel.Outbox;
        grownBytes += outbox.Sent.Bytes.Length - outbox.Sent.ExemptBytes + outbox.Soon.Bytes.Length - takenBytes;
        kernel.CheckGrowth(grownBytes);
        horizon.CountRun((uint)takenBytes / (uint)outbox.Stride);
    }

    private void RunWindow(WindowRunner runner, Instant start, Instant bound)
    {
        Rollback.Monitor?.Begin();
        runner.Run(new Window(kernel.Grid, start, bound));

        // A window ends with its cell, which may be short of the bound.
        Rollback.Monitor?.End(start.Time, Math.Min(bound.Time, kernel.Pending.Earliest.Time));
    }

    /// <summary>Once all is committed. It spares each later safe event a cache miss on its entity's link.</summary>
    private void Unlink()
    {
        Array.Fill(history.Latest, HistoryLink.None);
        loggedUntil = null;
    }

    private void ClearHistory()
    {
        output.Clear();
        history.CollectFossils(Instant.Never);
    }
}
