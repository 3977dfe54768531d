namespace Holdfast.Engine.Events;

/// <summary>Only the exchanges of <see cref="Stepping"/> count as steps.</summary>
internal enum Phase
{
    Starting,
    Stepping,

    /// <summary>Undoing what was run beyond the end, and agreeing on the time of the last event.</summary>
    Draining,

    /// <summary>Finishing the entities, and adding up the shards' totals.</summary>
    Finishing,
    Finished,

    /// <summary>The model threw, in this shard or another.</summary>
    Faulted,

    /// <summary>More events are pending than the limit allows.</summary>
    Overrun,
}

/// <summary>
/// How far an iteration of an entity model has come. Every shard gives it the same notices, and so has the same state.
/// </summary>
internal sealed class IterationState(double lookahead, long mostPending, bool isApproximate)
{
    public Phase Phase { get; private set; }

    /// <summary>The global virtual time: the earliest event that any shard has yet to run.</summary>
    public Instant Next { get; set; }

    /// <summary>Events from here on are not run.</summary>
    public Instant End { get; private set; }

    public void Start(double until)
    {
        Phase = Phase.Starting;
        Next = default;
        End = new Instant(until, 0);
    }

    public void ContinueFrom(Instant next, Instant end)
    {
        Phase = next < end ? Phase.Stepping : Phase.Draining;
        Next = next;
        End = end;
    }

    /// <param name="all">The sum of every shard's notice.</param>
    public void Advance(in EventNotice all)
    {
        // An approximate run undoes nothing, and a stop or a fault that waited there would be lost in a save.
        var committed = isApproximate ? Instant.Never : all.Next;
        var isRunning = Phase <= Phase.Stepping;
        if (isRunning && all.Stop < committed)
        {
            End = Instant.Min(End, all.Stop.After(lookahead));
        }

        // Growth comes first, as a shard that is overrun leaves events out and so may miss the earliest fault.
        if (isRunning && (all.Overruns > 0 || all.Pending > mostPending))
        {
            Phase = Phase.Overrun;
        }
        else if (all.Fault < (Phase == Phase.Finishing ? Instant.Never : Instant.Min(committed, End)))
        {
            Phase = Phase.Faulted;
        }
        else if (isRunning)
        {
            ContinueFrom(all.Next, End);
        }
        else if (Phase == Phase.Draining)
        {
            End = End < Instant.Never ? End : new Instant(all.LastTime, 0);
            Phase = Phase.Finishing;
        }
        else
        {
            Phase = Phase.Finished;
        }
    }
}
