namespace Holdfast.Engine.Events;

/// <summary>What a shard tells all the others in an exchange, or the sum of all such notices.</summary>
internal struct EventNotice
{
    /// <summary>The earliest event that is pending or in a batch. Over all shards, the global virtual time.</summary>
    public Instant Next;

    /// <summary>The earliest event that asked to stop. It is final once <see cref="Next"/> has passed it.</summary>
    public Instant Stop;

    /// <summary>The same for the earliest fault.</summary>
    public Instant Fault;
    public long FaultEntity;

    /// <summary>Summed over all shards, the number of pending events, or under Time Warp a little less.</summary>
    public long Pending;

    /// <summary>How many shards gave up their step because they alone had passed the limit on pending events.</summary>
    public long Overruns;

    /// <summary>In an approximate run, the events of this step.</summary>
    public long Handled;

    /// <summary>Once the events are over, the time of the last.</summary>
    public double LastTime;

    public static EventNotice Empty => new() { Next = Instant.Never, Stop = Instant.Never, Fault = Instant.Never };

    public static EventNotice Read(ReadOnlySpan<byte> bytes) =>
        MemoryMarshal.TryRead(bytes, out EventNotice notice) && notice is { Next.Time: >= 0, Stop.Time: >= 0 }
            ? notice
            : throw new InvalidDataException("A notice is cut short, or holds an impossible time.");

    public void Add(in EventNotice other)
    {
        Next = Instant.Min(Next, other.Next);
        Stop = Instant.Min(Stop, other.Stop);
        Pending += other.Pending;
        Overruns += other.Overruns;
        Handled += other.Handled;
        LastTime = Math.Max(LastTime, other.LastTime);
        if (other.Fault < Fault || (other.Fault <= Fault && other.FaultEntity < FaultEntity))
        {
            Fault = other.Fault;
            FaultEntity = other.FaultEntity;
        }
    }
}
