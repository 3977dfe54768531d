using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Holdfast.Engine.Snapshots;

namespace Holdfast.Engine.Events;

/// <summary>What follows from an exchange, and what is saved between two.</summary>
internal sealed partial class EventShard
{
    /// <summary>The value of <see cref="Events"/> when the totals last counted them.</summary>
    private long eventsInTotals;

    private EventFault? OwnFault => EventFault.Earlier(kernel.Fault, kernel.Warp?.Alarms.Fault);

    public override ShardSnapshot Save(bool withWorld = true)
    {
        kernel.Warp?.DropAntiMessages(next.Time);
        CountEventsInTotals();
        var world = new ByteBuffer();
        if (withWorld)
        {
            world.Append(ShardSnapshot.Format);
            world.Append(next);
            world.Append(end);
            approximation?.Pacer.SaveOrLoad(new StateArchive(world));
        }

        return new EventArchive(kernel, layout.Tiling).Save(Iteration, StepsDone, world.Span.ToArray());
    }

    public override void Load(ShardSnapshot snapshot)
    {
        Start(snapshot.Iteration);
        var world = ShardSnapshot.Unwrap(snapshot.World);
        var paced = world[Math.Min(world.Length, 2 * Unsafe.SizeOf<Instant>())..];
        if (MemoryMarshal.Cast<byte, Instant>(world.Span) is not [var time, var last, ..]
            || (!paced.IsEmpty && settings.Events.Approximate is null))
        {
            throw new InvalidDataException("The saved state is not that of an entity model.");
        }

        StepsDone = snapshot.StepsDone;
        next = time;
        end = last;
        phase = next < end ? Phase.Stepping : Phase.Draining;
        kernel.Reset(next.Time);
        var key = RandomKey.Of(settings.Seed, Iteration);
        for (var place = 0; place < kernel.Entities.Ids.Length; place++)
        {
            kernel.Entities.Create(place, key);
        }

        var archive = new EventArchive(kernel, layout.Tiling);
        foreach (var saved in snapshot.TilesOf(layout))
        {
            archive.Load(saved);
        }

        // A lone shard has no pacer, so it neither saves one nor needs one.
        approximation?.Reset();
        if (!paced.IsEmpty)
        {
            approximation?.Pacer.SaveOrLoad(new StateArchive(paced));
        }
    }

    private void CountEventsInTotals()
    {
        kernel.Totals.CountEvents(Events - eventsInTotals);
        eventsInTotals = Events;
    }

    /// <summary>Every shard gets the same notice, and so comes to the same conclusion.</summary>
    private void Conclude(in EventNotice all)
    {
        // An approximate run undoes nothing, and a stop or a fault that waited there would be lost in a save.
        var settled = approximation is null ? all.Next : Instant.Never;
        if (all.Stop < settled && phase <= Phase.Stepping)
        {
            end = Instant.Min(end, all.Stop.After(lookahead));
        }

        // Growth comes first, as a shard that is overrun leaves events out and so may miss the earliest fault.
        var isFaultFinal = phase == Phase.Finishing || all.Fault < Instant.Min(settled, end);
        if (phase <= Phase.Stepping && (all.Overruns > 0 || all.Pending > kernel.MostPending))
        {
            Fail(EventFault.OfGrowth(next, kernel.MostPending));
        }
        else if (all.Fault < Instant.Never && isFaultFinal)
        {
            // Shards can fail together, and only the earliest fault would have been met by one worker.
            var fault = OwnFault;
            Fail(fault is not null && fault.At == all.Fault && fault.Entity == all.FaultEntity ? fault : null);
        }
        else if (phase <= Phase.Stepping)
        {
            StepsDone += phase == Phase.Stepping ? 1 : 0;
            next = all.Next;
            phase = next < end ? Phase.Stepping : Phase.Draining;
        }
        else if (phase == Phase.Draining)
        {
            end = end < Instant.Never ? end : new Instant(all.LastTime, 0);
            phase = Phase.Finishing;
        }
        else
        {
            WriteOutcome();
        }
    }

    private void WriteOutcome()
    {
        try
        {
            if (layout.Shard == 0)
            {
                kernel.Totals.Report(end.Time, Rows.Writers);
            }

            Rows.Drain(wanted);
            Status = ShardStatus.Finished;
        }
        catch (Exception exception) when (ModelFailure.Includes(exception))
        {
            Fail(new EventFault(end, EventFault.NoEntity, exception));
        }
    }

    private void Fail(EventFault? fault)
    {
        Status = ShardStatus.Failed;
        fault = fault?.Exception is TooManyEventsException ? EventFault.OfGrowth(fault.At, kernel.MostPending) : fault;
        if (fault is var (at, entity, exception))
        {
            var blamed = entity == EventFault.NoEntity ? (int?)null : entity;
            Failure = new ModelFailure(Iteration, StepsDone + 1, blamed, exception)
            {
                Time = at.Time,
                EntityName = blamed is null ? null : kernel.Model.NameOf(entity),
            };
        }
    }
}
