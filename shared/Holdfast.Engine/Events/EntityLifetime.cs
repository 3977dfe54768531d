using System.IO.Hashing;

namespace Holdfast.Engine.Events;

/// <summary>What happens to every entity of a shard before the first event and after the last.</summary>
internal sealed unsafe class EntityLifetime(EventKernel kernel)
{
    private const int FlushBytes = 32 << 10;

    /// <summary>No chain of events reaches it, so what an entity writes as it finishes comes after all else.</summary>
    private const int LastMicrostep = EventRecord.MostMicrosteps + 1;

    private readonly ByteBuffer record = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(RandomKey iteration)
    {
        kernel.Outbox.IterationKey = iteration;
        var entities = kernel.Entities;
        var outbox = kernel.Outbox;
        var cause = default(EventRecord);
        outbox.Current = &cause;
        for (var place = 0; place < entities.Ids.Length && kernel.Fault is null && !kernel.IsOverrun; place++)
        {
            var entity = entities.Ids[place];
            cause.Fill(0, 0, entity, 0, 0, entity);
            try
            {
                entities.Create(place, iteration);
                entities.StoreOf(entity).Start(place, new Context(&cause, entities.SlotAt(place), outbox));
                kernel.Caller.EndRows();
            }
            catch (Exception exception) when (ModelFailure.Includes(exception))
            {
                kernel.RecordFault(kernel.Caller.MarkBroken(exception));
            }

            if (outbox.Sent.End - outbox.Sent.Start > FlushBytes)
            {
                kernel.Flush();
                kernel.CheckGrowth(kernel.Mail.HeldBytes);
            }
        }

        outbox.Current = null;
        kernel.Flush();
    }

    public double FindLastTime()
    {
        var last = 0.0;
        for (var place = 0; place < kernel.Entities.Ids.Length; place++)
        {
            last = Math.Max(last, kernel.Entities.SlotAt(place)->LastTime);
        }

        return last;
    }

    /// <returns>A sum of one hash for each entity, so that shards' sums add up to the same for every cut.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public UInt128 Finish(double time)
    {
        var entities = kernel.Entities;
        var outbox = kernel.Outbox;
        var archive = new StateArchive(record) { HasOnlyOwnFields = true };
        var sum = UInt128.Zero;
        var cause = default(EventRecord);
        outbox.Current = &cause;
        outbox.Receivers = 0;
        for (var place = 0; place < entities.Ids.Length && kernel.Fault is null; place++)
        {
            var entity = entities.Ids[place];
            cause.Fill(time, LastMicrostep, entity, 0, 0, entity);
            try
            {
                entities.StoreOf(entity).Finish(place, new Context(&cause, entities.SlotAt(place), outbox));
                kernel.Caller.EndRows();
                kernel.AddNotes();
                sum += Hash(entity, archive);
            }
            catch (Exception exception) when (ModelFailure.Includes(exception))
            {
                kernel.RecordFault(kernel.Caller.MarkBroken(exception));
            }
        }

        outbox.Current = null;
        kernel.Flush();
        return sum;
    }

    /// <summary>
    /// Each entity's state, and each pending event under its sender, which is where a wrong one began.
    /// </summary>
    public void HashEachEntity(Action<int, UInt128> take)
    {
        var archive = new StateArchive(record);
        foreach (var entity in kernel.Entities.Ids)
        {
            take(entity, Hash(entity, archive));
        }

        var stride = kernel.Outbox.Stride;
        kernel.Pending.Visit(events =>
        {
            for (; !events.IsEmpty; events = events[stride..])
            {
                take(Unsafe.ReadUnaligned<EventRecord>(in events[0]).Sender, XxHash128.HashToUInt128(events[..stride]));
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private UInt128 Hash(int entity, StateArchive archive)
    {
        record.Clear();
        record.Append(entity);
        kernel.Entities.SaveOrLoad(entity, archive);
        return XxHash128.HashToUInt128(record.Span);
    }
}
