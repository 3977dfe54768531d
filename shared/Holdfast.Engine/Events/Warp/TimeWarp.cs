using System.Runtime.CompilerServices;
using Holdfast.Engine.Events.Entities;
using Holdfast.Engine.Events.Ordering;

namespace Holdfast.Engine.Events.Warp;

/// <summary>
/// Lets a shard run beyond the safe time, after Jefferson, <i>Virtual Time</i>. The shard keeps its own entities in
/// order window by window, so only another shard can cause a rollback, and only the entities that it reaches go back.
/// Safe events are never logged, so a shard whose history is full slows to the conservative pace and still finishes.
/// </summary>
internal sealed unsafe partial class TimeWarp
{
    /// <summary>
    /// A step of this many deeds is worth its exchange. Beyond that, the others should not wait for their stragglers.
    /// </summary>
    private const int EnoughDeedsInAStep = 1024;

    /// <summary>So is a step of this long, however few its deeds.</summary>
    private const long EnoughNanosecondsInAStep = 500_000;

    private readonly EventKernel kernel;
    private readonly Func<long> readClock;
    private readonly History history;
    private readonly HeldOutput output;
    private readonly AntiMessages antiMessages;
    private readonly Horizon horizon = new();
    private readonly Dictionary<EntityStore, SavingInterval> intervals;

    /// <summary>By place, each entity's latest deed that has not been undone.</summary>
    private readonly Trail[] trails;
    private Instant safe;
    private Instant end;
    private bool isAhead;
    private long deedsSincePosting;
    private long stepBegunAt;

    /// <summary>What this step's safe events have sent, less what they have taken. None of it can be undone.</summary>
    private long grownBytes;

    public TimeWarp(EventKernel kernel, long historyBytes, Func<long> readClock)
    {
        this.kernel = kernel;
        this.readClock = readClock;
        history = new History(historyBytes);
        output = new HeldOutput(kernel, history, Alarms);
        antiMessages = new AntiMessages(kernel.Desk.Stride);
        intervals = kernel.Entities.Stores.ToDictionary(store => store, _ => new SavingInterval());
        trails = new Trail[kernel.Entities.Ids.Length];
        replayed = new EventBuffer(kernel.Desk.Stride);
    }

    public Alarms Alarms { get; } = new();

    public SpeedMonitor? Monitor { get; set; }

    /// <summary>The events that have been rolled back.</summary>
    public long Undone { get; private set; }

    /// <summary>Summed over the shards, at least the bytes of the pending events that may never be committed.</summary>
    public long UncertainBytes => history.SentBytes + (2 * antiMessages.Balance * kernel.Desk.Stride);

    /// <summary>Whether the window that is being run lies beyond the safe time.</summary>
    public bool IsAhead => isAhead;

    /// <summary>Whether the rest of the window that is being run has to wait for memory.</summary>
    public bool MustPause => isAhead && history.IsFull;

    public void Reset()
    {
        Forget();
        Alarms.Clear();
        antiMessages.Balance = 0;
        Array.Fill(trails, Trail.None);
    }

    /// <summary>Runs and commits every event before a new safe time.</summary>
    public void RunSafely(WindowRunner runner, Instant newSafe, Instant newEnd)
    {
        safe = newSafe;
        end = newEnd;
        isAhead = false;
        grownBytes = 0;
        stepBegunAt = readClock();
        for (var start = kernel.Pending.Earliest; start < safe && !kernel.IsOverrun; start = kernel.Pending.Earliest)
        {
            RunWindow(runner, start, safe);
        }

        output.CommitBefore(safe);
        history.CollectFossils(safe);
        horizon.CountStep();
    }

    public void RunAheadBeforePosting(WindowRunner runner)
    {
        var hasRun = true;
        while (hasRun && deedsSincePosting < EnoughDeedsInAStep && readClock() - stepBegunAt < EnoughNanosecondsInAStep)
        {
            hasRun = RunAhead(runner);
        }

        deedsSincePosting = 0;
    }

    /// <summary>Runs one more window, if the horizon and the memory allow it.</summary>
    public bool RunAhead(WindowRunner runner)
    {
        var start = kernel.Pending.Earliest;
        var lookahead = kernel.Desk.Lookahead;
        var stop = Instant.Min(Alarms.Stop, kernel.Totals.Stop).After(lookahead);
        var limit = Instant.Min(Instant.Min(end, stop), Alarms.Fault?.At ?? Instant.Never);
        var hasRoom = !history.IsFull && !kernel.IsOverrun && kernel.Mail.HeldBytes <= kernel.MostPendingBytes;
        if (start >= limit || !hasRoom || kernel.Fault is not null || !horizon.Admits(start.Time - safe.Time))
        {
            return false;
        }

        isAhead = true;
        RunWindow(runner, start, Instant.Min(start.After(lookahead), limit));
        return true;
    }

    /// <summary>Commits all before an instant that no straggler can precede, and undoes all the rest.</summary>
    public void Settle(Instant committed)
    {
        var desk = kernel.Desk;
        for (var page = 0; page < history.PageCount; page++)
        {
            foreach (ref readonly var deed in history.DeedsOn(page))
            {
                if (!deed.IsUndone && deed.At >= committed)
                {
                    Undo(deed.Entity, committed);
                    desk.Sent.AddAll(desk.Soon.Bytes);
                    desk.Soon.Clear();
                }
            }

            kernel.Flush();
        }

        output.CommitBefore(committed);
        Forget();
    }

    /// <summary>Only once every shard has settled, and their batches have come.</summary>
    public void DropAntiMessages(double time) => antiMessages.AnnihilateAll(kernel.Pending, kernel.Pool, time);

    /// <summary>Runs an entity's events of one instant, which is later than all that it has done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int entity, EventBuffer group)
    {
        var place = kernel.Entities.PlaceOf(entity);
        if (kernel.Entities.SlotAt(place)->Broken != 0)
        {
            // They are needed again if the fault is undone. At a safe time it no longer can be.
            kernel.Desk.Sent.AddAll(isAhead ? group.Bytes : []);
            return;
        }

        antiMessages.Annihilate(group);
        if (group.IsEmpty)
        {
            return;
        }

        if (isAhead)
        {
            RunAndLog(ref trails[place], group.Start, group.End, IntervalOf(entity), handler: null);
            return;
        }

        trails[place] = Trail.None;
        BeginSafeEvents();
        kernel.RunFinally(entity, group);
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
        var stride = kernel.Desk.Stride;
        var isSafe = !isAhead;
        var all = trails;
        for (; next < end; next += stride)
        {
            var record = (EventRecord*)next;
            var following = (EventRecord*)(next + stride);
            ref var trail = ref all[entities.PlaceOf(record->Receiver)];
            if (record->IsAnti
                || trail.At.Time >= record->Time
                || (following < end && following->Time == record->Time && following->Receiver == record->Receiver))
            {
                break;
            }

            if (isSafe)
            {
                // A safe event is not logged, so the entity's next deed cannot coast forward from an earlier one.
                trail = Trail.None;
            }
        }

        return next;
    }

    /// <summary>What was sent before may be undone, so safe events answer only for their own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginSafeEvents() => kernel.Desk.Sent.ExemptBytes = kernel.Desk.Sent.Bytes.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndSafeEvents(long takenBytes)
    {
        var desk = kernel.Desk;
        grownBytes += desk.Sent.Bytes.Length - desk.Sent.ExemptBytes + desk.Soon.Bytes.Length - takenBytes;
        kernel.CheckGrowth(grownBytes);
        CountDeeds((uint)takenBytes / (uint)desk.Stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountDeeds(long count)
    {
        deedsSincePosting += count;
        horizon.CountDeeds(count);
    }

    private void RunWindow(WindowRunner runner, Instant start, Instant bound)
    {
        Monitor?.Begin();
        runner.Run(new Window(kernel.Grid, start, bound));

        // A window ends with its cell, which may be short of the bound.
        Monitor?.End(start.Time, Math.Min(bound.Time, kernel.Pending.Earliest.Time));
    }

    private void Forget()
    {
        output.Clear();
        history.CollectFossils(Instant.Never);
    }

    private readonly record struct Trail(long Deed, Instant At, int SinceSaved)
    {
        public static Trail None => new(Warp.Deed.None, new Instant(-1, 0), 0);

        public static Trail To(long number, in Deed deed) => new(number, deed.At, deed.SinceSaved);
    }
}
