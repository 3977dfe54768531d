using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>
/// Where one shard's handlers leave what they send and report. It only checks and collects: the engine empties it.
/// </summary>
internal sealed unsafe class EventOutbox
{
    private readonly EntityModel model;
    private readonly RowWriter[] rows;
    private readonly byte[] codes;
    private readonly Dictionary<int, CancelledTimers> cancelled = [];

    public EventOutbox(EntityModel model, RowWriter[] rows, int mostMicrosteps, long mostEvents)
    {
        this.model = model;
        this.rows = rows;
        MostMicrosteps = mostMicrosteps;
        codes = model.EventTypes.Codes;
        Stride = model.EventTypes.Stride;
        Lookahead = model.Lookahead;
        Sent = new EventBuffer(Stride) { MostEvents = mostEvents };
        Soon = new EventBuffer(Stride) { MostEvents = mostEvents };
    }

    public int Stride { get; }

    public double Lookahead { get; }

    public int MostMicrosteps { get; }

    public RandomKey IterationKey { get; set; }

    /// <summary>If set, rows are filed under it and not by their time, which goes back in an approximate run.</summary>
    public long? RowStep { get; set; }

    /// <summary>The number of entities, or 0 while they finish and may not send.</summary>
    public uint Receivers { get; set; }

    /// <summary>Null unless the run writes a trace.</summary>
    public TraceFilter? Trace { get; init; }

    /// <summary>The event being handled, which an exception is blamed on. Null between windows.</summary>
    public EventRecord* Current { get; set; }

    /// <summary>The end of the window being run.</summary>
    public Instant Bound { get; set; }

    public EventBuffer Sent { get; }

    /// <summary>Events that an entity sent itself before the window's end, and may have to take at once.</summary>
    public EventBuffer Soon { get; }

    /// <summary>Holds <see cref="EventNote"/>s.</summary>
    public ByteBuffer Notes { get; } = new();

    /// <summary>Whether the last handler left a row, or an event in <see cref="Soon"/>.</summary>
    public bool NeedsAttention { get; set; }

    /// <summary>The microstep of the event that <see cref="Admit"/> last made room for.</summary>
    public int AdmittedMicrostep { get; private set; }

    /// <returns>0 if no entity takes that type.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CodeOf<TEvent>()
    {
        var known = codes;
        var number = EventTypes.Numbered<TEvent>.Number;
        return (uint)number < (uint)known.Length ? known[number] : 0;
    }

    /// <summary>Makes room for an event that is not plainly beyond the lookahead, or says why it cannot be.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public EventRecord* Admit(EventRecord* cause, int to, double time, int code, Type type)
    {
        var earliest = to == cause->Receiver ? cause->Time : cause->Time + Lookahead;
        AdmittedMicrostep = time == cause->Time ? cause->Microstep + 1 : 0;
        var isTimely = time >= earliest && time <= double.MaxValue && AdmittedMicrostep <= MostMicrosteps;
        if (!isTimely || (uint)to >= Receivers || code == 0)
        {
            throw Refusal(cause, to, time, code, type);
        }

        if (new Instant(time, AdmittedMicrostep) >= Bound)
        {
            return Sent.Extend();
        }

        NeedsAttention = true;
        return Soon.Extend();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ClearPayload(EventRecord* record)
    {
        for (var offset = EventRecord.LeastStride; offset < Stride; offset += sizeof(long))
        {
            *(long*)((byte*)record + offset) = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(EventRecord* cause, int statistic, long value) =>
        Notes.Append(new EventNote(cause->Time, cause->Microstep, statistic, value));

    public RowWriter StartRow(EventRecord* cause, Table table)
    {
        if (table.Index == 0)
        {
            throw new InvalidOperationException($"Only statistics and metrics write to '{table.Name}'.");
        }

        NeedsAttention = true;
        var writer = rows[table.Index];
        return RowStep is { } step
            ? writer.Start(step, cause->Receiver)
            : writer.Start(BitConverter.DoubleToInt64Bits(cause->Time), cause->Receiver, cause->Microstep);
    }

    public InvalidOperationException EndlessCycle() => new(
        $"It is still active after {MostMicrosteps:N0} microsteps in which time has not moved, so it is probably in an "
        + "endless cycle of zero time advances. If the cycle does end, raise limits.microsteps.");

    public bool Cancel(EventRecord* cause, EntitySlot* slot, EventRecord timer)
    {
        if (timer.Type != 0 && timer.Receiver != cause->Receiver)
        {
            throw new InvalidOperationException(
                $"Entity {cause->Receiver} tried to cancel a timer that belongs to entity {timer.Receiver}.");
        }

        // A start or a bag takes its whole instant. A timer that is past may have left the list, and must not rejoin.
        var isPending = cause->Type == 0 ? cause->Instant < timer.Instant : cause->Precedes(timer);
        var isCancelled = timer.Type != 0 && isPending && Receivers != 0 && CancelledOf(timer.Receiver).Add(timer);
        slot->Cancelled += isCancelled ? 1 : 0;
        return isCancelled;
    }

    public CancelledTimers CancelledOf(int entity) =>
        cancelled.TryGetValue(entity, out var timers) ? timers : cancelled[entity] = new CancelledTimers();

    public void Reset()
    {
        cancelled.Clear();
        Sent.Clear();
        Soon.Clear();
        Notes.Clear();
        Sent.ExemptBytes = 0;
        NeedsAttention = false;
        Bound = default;
        Receivers = (uint)model.EntityCount;
    }

    private InvalidOperationException Refusal(EventRecord* cause, int to, double time, int code, Type type)
    {
        var now = cause->Time;
        var fault = time switch
        {
            _ when Receivers == 0 => "An entity may not send when it finishes.",
            _ when (uint)to >= Receivers => $"There is no such entity: ids go from 0 to {Receivers - 1}.",
            _ when code == 0 => "No entity has a handler for that type, and it is not declared.",
            _ when !double.IsFinite(time) => "That is not a finite time.",
            _ when time < now => "That is in the past.",
            _ when AdmittedMicrostep > MostMicrosteps =>
                $"That makes a chain of more than {MostMicrosteps:N0} events with no delay, so time may never move. "
                + "If the chain does end, raise limits.microsteps.",
            _ => $"That is inside the lookahead of {Lookahead}.",
        };
        return new InvalidOperationException(
            $"At time {now}, entity {cause->Receiver} sent {type.Name} to entity {to} for time {time}. {fault}");
    }
}
