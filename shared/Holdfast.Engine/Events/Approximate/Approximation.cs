using Holdfast.Engine.Events.Ordering;

namespace Holdfast.Engine.Events.Approximate;

/// <summary>
/// Runs a shard's events in order up to the pacer's bound, whatever other shards may yet send. What they do send is
/// run at its own time, even if its entity has passed that.
/// </summary>
internal sealed class Approximation
{
    /// <summary>How far a shard with a window of its own may get ahead of the slowest.</summary>
    private const int MostWindowsAhead = 32;

    /// <summary>Reading a sampled message takes each shard about as long as this many events.</summary>
    private const double EventsPerSampledMessage = 0.5;

    private readonly EventKernel kernel;
    private readonly WindowRunner runner;
    private readonly Func<WindowPacer> createPacer;
    private readonly MessageTap sampler;
    private readonly List<SampledMessage> sampled = [];
    private long countedBytes;

    public Approximation(EventKernel kernel, WindowRunner runner, ApproximateWindow window, int shards)
    {
        this.kernel = kernel;
        this.runner = runner;
        IsLocal = window.Kind == WindowKind.Local;
        createPacer = () => new WindowPacer(window, EventsPerSampledMessage * (IsLocal ? 1 : shards));
        Pacer = createPacer();
        sampler = Sample;
    }

    public WindowPacer Pacer { get; private set; }

    /// <summary>Whether each shard paces itself, and runs on while it waits for the others.</summary>
    public bool IsLocal { get; }

    /// <summary>After the entities have been made or loaded.</summary>
    public void Reset()
    {
        Pacer = createPacer();
        countedBytes = kernel.HandledBytes;
        sampled.Clear();
        kernel.Lateness!.Reset();
    }

    /// <param name="next">The earliest event of any shard.</param>
    /// <returns>Whether its bound could move on.</returns>
    public bool Run(Instant next, Instant end)
    {
        var farthest = next.Time + (MostWindowsAhead * Pacer.Width);
        var bound = new Instant(IsLocal ? Math.Min(Pacer.Bound, farthest) : Pacer.Bound, 0);
        var safe = next.After(kernel.Outbox.Lookahead);
        kernel.Mail.Tap = Pacer.IsSampling ? sampler : null;
        RunUntil(Instant.Min(bound < safe ? safe : bound, end));

        var earliest = kernel.Pending.Earliest;
        var mayGoOn = IsLocal && Pacer.Width > 0 && Pacer.Bound < farthest && earliest < end;
        if (mayGoOn)
        {
            Pace(earliest.Time, TakeEventCount());
        }

        return mayGoOn && kernel.Fault is null && !kernel.IsOverrun;
    }

    /// <summary>Adds this step's sampled messages, which the other shards' pacers need.</summary>
    public void WriteSample(ByteBuffer notice)
    {
        if (!IsLocal && Pacer.IsSampling)
        {
            Sections.Append(notice, Sections.Sample, MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(sampled)));
            sampled.Clear();
        }
    }

    public void ReadSample(ReadOnlySpan<byte> sample) =>
        sampled.AddRange(MemoryMarshal.Cast<byte, SampledMessage>(sample));

    /// <param name="all">Every shard's notice.</param>
    public void EndStep(in EventNotice all, ReadOnlySpan<byte> batches)
    {
        if (IsLocal && Pacer.IsSampling)
        {
            kernel.Mail.Show(batches, (time, from, to) => sampled.Add(new SampledMessage(time, from, to, 1)));
        }

        if (!IsLocal || Pacer.Width == 0)
        {
            Pace(all.Next.Time, IsLocal ? TakeEventCount() : all.Handled);
        }
    }

    /// <summary>The events that it has run since this was last asked.</summary>
    public long TakeEventCount()
    {
        var bytes = kernel.HandledBytes - countedBytes;
        countedBytes = kernel.HandledBytes;
        return bytes / kernel.Outbox.Stride;
    }

    private void Pace(double earliest, long events)
    {
        Pacer.NoteStart(earliest);
        Pacer.Observe(CollectionsMarshal.AsSpan(sampled), events);
        sampled.Clear();
        if (double.IsFinite(earliest))
        {
            Pacer.Advance(earliest);
        }
    }

    private void Sample(double time, int from, int to)
    {
        // One wide window could otherwise hold any number.
        if (sampled.Count < WindowPacer.MostMessagesInASample)
        {
            sampled.Add(new SampledMessage(time, from, to, kernel.Entities.Holds(to) ? 0 : 1));
        }
    }

    private void RunUntil(Instant bound)
    {
        while (kernel.Pending.Earliest is var start && start < bound && !kernel.IsOverrun)
        {
            // Once an entity has failed or asked to stop, only what comes before that is still wanted.
            var halt =
                Instant.Min(kernel.Fault?.At ?? Instant.Never, kernel.Totals.Stop).After(kernel.Outbox.Lookahead);
            if (start >= halt)
            {
                return;
            }

            if (runner.Sparse.Run(Instant.Min(bound, halt), long.MaxValue) == 0)
            {
                runner.Run(new Window(kernel.Grid, start, Instant.Min(start.After(kernel.Outbox.Lookahead), bound)));
            }

            kernel.CheckGrowth(kernel.Mail.HeldBytes);
        }
    }
}
