using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>
/// A handler's access to the simulation: the time, random numbers, sending events and recording results.
/// </summary>
public readonly unsafe ref partial struct Context
{
    private readonly EventRecord* cause;
    private readonly EntitySlot* slot;
    private readonly EventOutbox outbox;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Context(EventRecord* cause, EntitySlot* slot, EventOutbox outbox)
    {
        this.cause = cause;
        this.slot = slot;
        this.outbox = outbox;
    }

    /// <summary>The simulated time.</summary>
    public double Now => cause->Time;

    /// <summary>
    /// The position of this event in a chain of events with no delay. It is 0 if the event was sent with a delay.
    /// </summary>
    public int Microstep => cause->Microstep;

    /// <summary>This entity's id.</summary>
    public int Self => cause->Receiver;

    /// <summary>The id of the entity that sent the event.</summary>
    public int Sender => cause->Sender;

    /// <summary>This entity's own random stream. Use it in place, since a copy would repeat the same numbers.</summary>
    public ref RandomStream Random => ref slot->Random;

    internal EventRecord* Cause => cause;

    internal EntitySlot* Slot => slot;

    internal EventOutbox Outbox => outbox;

    /// <summary>
    /// Creates a named random stream of this entity, for common random numbers. Its numbers depend only on the seed,
    /// the iteration, the entity and these arguments, so no other draw can shift them. Each call starts it from the
    /// beginning: keep it in a field, or give each customer a stream with its own number.
    /// </summary>
    /// <param name="name">What it is for, such as "arrivals".</param>
    /// <param name="number">Tells streams of the same name apart.</param>
    public RandomStream Stream(string name, long number = 0) =>
        outbox.IterationKey.With(Self).With(name).With(number).Stream();

    /// <summary>Sends an event to an entity, to arrive after a delay.</summary>
    /// <param name="to">The receiver's id.</param>
    /// <param name="delay">At least the model's lookahead, or at least 0 if the entity sends to itself.</param>
    /// <param name="message">What the receiver's handler gets.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Send<TEvent>(int to, double delay, TEvent message)
        where TEvent : unmanaged => Write(to, Now + delay, message);

    /// <summary>Sends an event that arrives at a given time, under the rules of <see cref="Send"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SendAt<TEvent>(int to, double time, TEvent message)
        where TEvent : unmanaged =>
        // The sum turns -0 into 0, since times are compared by their bits.
        Write(to, time + 0.0, message);

    /// <summary>
    /// Sends an event to this entity itself, after a delay of at least 0. Returns a handle for <see cref="Cancel"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimerHandle Schedule<TEvent>(double delay, TEvent message)
        where TEvent : unmanaged => new(*Write(Self, Now + delay, message));

    /// <summary>Cancels an event that this entity has scheduled for itself.</summary>
    /// <returns>
    /// False if it has happened or been cancelled already, the handle is the default one, or the iteration is over.
    /// </returns>
    public bool Cancel(TimerHandle timer) => outbox.Cancel(cause, slot, timer.Record);

    /// <summary>
    /// Ends the iteration. That takes effect one lookahead from now, which is the soonest that every worker can learn
    /// of it. With no lookahead, it takes effect after the current microstep.
    /// </summary>
    public void Stop() => outbox.Note(cause, EventNote.Stop, 0);

    /// <summary>Sends an event for the next microstep, to an entity and of a type that are known to be sound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void SendNext<TEvent>(int to, TEvent message)
        where TEvent : unmanaged
    {
        // With no lookahead a window is one instant, so the event is never due within it.
        var record = Microstep < outbox.MostMicrosteps ? outbox.Sent.Extend() : throw outbox.EndlessCycle();
        record->Fill(Now, Microstep + 1, Self, slot->Sequence++, outbox.CodeOf<TEvent>(), to);
        FillPayload(record, message);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private EventRecord* Write<TEvent>(int to, double time, TEvent message)
        where TEvent : unmanaged
    {
        var type = outbox.CodeOf<TEvent>();
        var isPlain = time > Now + outbox.Lookahead && time <= double.MaxValue
            && (uint)to < outbox.Receivers && type != 0;
        var record = isPlain ? outbox.Sent.Extend() : outbox.Admit(cause, to, time, type, typeof(TEvent));
        record->Fill(time, isPlain ? 0 : outbox.AdmittedMicrostep, Self, slot->Sequence++, type, to);
        FillPayload(record, message);
        return record;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FillPayload<TEvent>(EventRecord* record, TEvent message)
        where TEvent : unmanaged
    {
        // Stray bytes would make equal events differ.
        var payload = (long*)(record + 1);
        payload[0] = 0;
        if (outbox.Stride > EventRecord.LeastStride)
        {
            outbox.ClearPayload(record);
        }

        if (!Padding<TEvent>.IsAll)
        {
            *(TEvent*)payload = message;
            if (Padding<TEvent>.Exists)
            {
                Padding<TEvent>.Clear(new Span<byte>(payload, sizeof(TEvent)));
            }
        }
    }
}
