using Holdfast.Engine.Events.Approximate;
using Holdfast.Engine.Events.Entities;
using Holdfast.Engine.Events.Ordering;
using Holdfast.Engine.Events.Statistics;
using Holdfast.Engine.Events.Warp;
using Holdfast.Engine.Partitioning;

namespace Holdfast.Engine.Events;

/// <summary>The parts that one shard of an entity model is made of. They last from one iteration to the next.</summary>
internal sealed unsafe class EventKernel
{
    private const long UsualPendingBytes = 960_000_000;

    private readonly EventSettings settings;

    /// <summary>The value of <see cref="Events"/> when the totals last counted them.</summary>
    private long eventsInTotals;

    public EventKernel(
        EntityModel model,
        EventSettings settings,
        ShardLayout layout,
        RowWriter[] rows,
        Func<long> clock)
    {
        Model = model;
        Rows = rows;
        this.settings = settings;
        MostPending = settings.MostPending ?? UsualPendingBytes / model.EventTypes.Stride;
        MostPendingBytes = MostPending * model.EventTypes.Stride;
        Outbox = new EventOutbox(model, rows, settings.MostMicrosteps, MostPending)
        {
            Trace = settings.Trace is { } trace ? new(model.Trace!, trace.Entities, trace.From, trace.To) : null,
        };
        Grid = new TimeGrid(model.Lookahead);
        Pool = new ChunkPool(Outbox.Stride);
        Pending = new PendingEvents(Pool, Grid);
        Entities = new EntityTable(model, layout, Outbox);
        Caller = new EntityCaller(Entities, rows) { TracesEvents = settings.Trace?.HasEvents == true };
        Mail = new EventMail(Entities, Pending, Pool, layout.ShardCount);
        Totals = new Totals(model, settings);

        // A shard that is alone can get no stragglers, so all its events are safe.
        Warp = settings.IsOptimistic && layout.ShardCount > 1 ? new TimeWarp(this, settings.HistoryBytes, clock) : null;
        Lateness = settings.Approximate is not null && layout.ShardCount > 1 ? new Lateness(Entities) : null;
    }

    public EntityModel Model { get; }

    public RowWriter[] Rows { get; }

    public long MostPending { get; }

    public long MostPendingBytes { get; }

    public EventOutbox Outbox { get; }

    public TimeGrid Grid { get; }

    public ChunkPool Pool { get; }

    public PendingEvents Pending { get; }

    public EntityTable Entities { get; }

    public EntityCaller Caller { get; }

    public EventMail Mail { get; }

    public TimeWarp? Warp { get; }

    /// <summary>Null unless events can be late.</summary>
    public Lateness? Lateness { get; }

    public Totals Totals { get; private set; }

    /// <summary>The earliest fault that cannot be rolled back.</summary>
    public EventFault? Fault { get; private set; }

    /// <summary>The earliest, even if it may yet be rolled back.</summary>
    public EventFault? AnyFault => EventFault.Earlier(Fault, Warp?.Uncommitted.Fault);

    /// <summary>Whether this shard alone has passed the limit. It then ends its step before memory runs out.</summary>
    public bool IsOverrun { get; private set; }

    /// <summary>
    /// Of all events that were handled and have not been undone. Bytes spare the hot path a division.
    /// </summary>
    public long HandledBytes { get; set; }

    public long Events => HandledBytes / Outbox.Stride;

    public void Reset(double time)
    {
        eventsInTotals = Events;
        Pending.TakeAll(time).Release(Pool);
        Outbox.Reset();
        Mail.Clear();
        Warp?.Reset();
        Array.ForEach(Rows, writer => writer.Clear());
        Totals = new Totals(Model, settings);
        Fault = null;
        IsOverrun = false;
    }

    public void CountEventsInTotals()
    {
        Totals.CountEvents(Events - eventsInTotals);
        eventsInTotals = Events;
    }

    public EventNotice MakeNotice() => new()
    {
        Next = Instant.Min(Pending.Earliest, Mail.Earliest),
        Stop = Instant.Min(Totals.Stop, Warp?.Uncommitted.Stop ?? Instant.Never),
        Fault = AnyFault?.At ?? Instant.Never,
        FaultEntity = AnyFault?.Entity ?? 0,
        Pending = (Mail.HeldBytes - (Warp?.UncertainBytes ?? 0)) / Outbox.Stride,
        Overruns = IsOverrun ? 1 : 0,
    };

    /// <summary>Files what the handlers have left in the outbox.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flush()
    {
        Mail.Route();
        AddNotes();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddNotes()
    {
        if (Outbox.Notes.Length > 0)
        {
            Totals.Add(Outbox.Notes.Span);
            Outbox.Notes.Clear();
        }
    }

    /// <summary>Runs an entity's events of one instant, which nothing can undo.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RunCommitted(int entity, EventBuffer group)
    {
        try
        {
            var isBroken = Entities.SlotAt(Entities.PlaceOf(entity))->Broken != 0;
            HandledBytes += isBroken ? 0 : Caller.Deliver(group.Start, group.End) * (long)Outbox.Stride;
        }
        catch (Exception exception) when (ModelFailure.Includes(exception))
        {
            RecordFault(Caller.MarkBroken(exception));
        }
    }

    /// <summary>
    /// The other entities still run their window. One of them may fail sooner, and every cut must report the same.
    /// </summary>
    public void RecordFault(EventFault fault)
    {
        Fault = EventFault.Earlier(Fault, fault);
        IsOverrun |= fault.Exception is TooManyEventsException;
    }

    /// <param name="bytes">Of events that are certainly pending together. Any that may be undone are left out.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CheckGrowth(long bytes) => IsOverrun |= bytes > MostPendingBytes;
}
