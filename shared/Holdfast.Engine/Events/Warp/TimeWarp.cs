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
    /// <summary>The others wait for this shard's stragglers, so it does not keep them long.</summary>
    private const int MostDeedsBeforePosting = 4096;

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
    private long deedsDone;

    /// <summary>What this step's safe events have sent, less what they have taken. None of it can be undone.</summary>
    private long grownBytes;

    public TimeWarp(EventKernel kernel, long historyBytes, Func<long> readClock)
    {
        (this.kernel, this.readClock) = (kernel, readClock);
        history = new History(historyBytes);
        output = new HeldOutput(kernel, history, Alarms);
        antiMessages = new AntiMessages(kernel.Desk.Stride);
        intervals = kernel.Entities.Stores.ToDictionary(store => store, _ => new SavingInterval());
        trails = new Trail[kernel.Entities.Ids.Length];
        replayed = new EventBuffer(kernel.Desk.Stride);
    }

    public Alarms Alarms { get; } = new();

    /// <summary>The events that have been rolled back.</summary>
    public long Undone { get; private set; }

    /// <summary>Summed over the shards, at least the bytes of the pending events that may never be committed.</summary>
    public long UncertainBytes => history.SentBytes + (2 * antiMessages.Balance * kernel.Desk.Stride);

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
        (safe, end, isAhead, grownBytes) = (newSafe, newEnd, false, 0);
        for (var start = kernel.Pending.Earliest; start < safe && !kernel.IsOverrun; start = kernel.Pending.Earliest)
        {
            runner.Run(new Window(kernel.Grid, start, safe));
        }

        output.CommitBefore(safe);
        history.CollectFossils(safe);
        horizon.CountStep();
    }

    public void RunAheadBeforePosting(WindowRunner runner)
    {
        var last = deedsDone + MostDeedsBeforePosting;
        var hasRun = true;
        while (hasRun && deedsDone < last)
        {
            hasRun = RunAhead(runner);
        }
    }

    /// <summary>Runs one more window, if the horizon and the memory allow it.</summary>
    public bool RunAhead(WindowRunner runner)
    {
        var (start, lookahead) = (kernel.Pending.Earliest, kernel.Desk.Lookahead);
        var stop = Instant.Min(Alarms.Stop, kernel.Totals.Stop).After(lookahead);
        var limit = Instant.Min(Instant.Min(end, stop), Alarms.Fault?.At ?? Instant.Never);
        var hasRoom = !history.IsFull && !kernel.IsOverrun && kernel.Mail.HeldBytes <= kernel.MostPendingBytes;
        if (start >= limit || !hasRoom || kernel.Fault is not null || !horizon.Admits(start.Time - safe.Time))
        {
            return false;
        }

        isAhead = true;
        runner.Run(new Window(kernel.Grid, start, Instant.Min(start.After(lookahead), limit)));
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

        // What was sent before may be undone, so a handler answers only for its own events.
        var desk = kernel.Desk;
        desk.Sent.ExemptBytes = desk.Sent.Bytes.Length;
        deedsDone++;
        horizon.CountDeed();
        if (isAhead)
        {
            RunAndLog(entity, ref trails[place], group);
        }
        else
        {
            trails[place] = Trail.None;
            kernel.RunFinally(entity, group);
            grownBytes += desk.Sent.Bytes.Length - desk.Sent.ExemptBytes + desk.Soon.Bytes.Length - group.Bytes.Length;
            kernel.CheckGrowth(grownBytes);
        }
    }

    private void Forget()
    {
        output.Clear();
        history.CollectFossils(Instant.Never);
    }

    private readonly record struct Trail(long Deed, Instant At)
    {
        public static Trail None => new(Warp.Deed.None, new Instant(-1, 0));
    }
}
