namespace Holdfast.Engine.Events.Warp;

/// <summary>Keeps each entry's notes and rows with the entry, until it is committed or undone.</summary>
internal sealed class HeldOutput(EventKernel kernel, History history)
{
    /// <summary>In place of a table's index.</summary>
    private const int Notes = -1;

    private readonly PriorityQueue<long, Instant> held = new();
    private readonly int[] marks = new int[kernel.Rows.Length];

    public UncommittedStops Stops { get; } = new();

    /// <summary>False if there is certainly nothing to hold. The first table is only for metrics.</summary>
    public bool MayHaveAny
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => kernel.Outbox.Notes.Length > 0 || marks.Length > 1;
    }

    /// <summary>Moves all that is in the outbox and in the row writers to the end of the entry's bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Hold(long entry, int entity, Instant at, ByteBuffer bytes)
    {
        var start = bytes.Length;
        foreach (ref readonly var note in MemoryMarshal.Cast<byte, EventNote>(kernel.Outbox.Notes.Span))
        {
            if (note.Statistic == EventNote.Stop)
            {
                Stops.Add(entity, at, fault: null);
            }
        }

        Move(kernel.Outbox.Notes, Notes, bytes);
        for (var table = 1; table < kernel.Rows.Length; table++)
        {
            Move(kernel.Rows[table].Bytes, table, bytes);
        }

        if (bytes.Length > start)
        {
            held.Enqueue(entry, at);
        }
    }

    public void MarkRows()
    {
        for (var table = 0; table < marks.Length; table++)
        {
            marks[table] = kernel.Rows[table].Bytes.Length;
        }
    }

    /// <summary>Drops the rows that an entity wrote again while it coasted forward.</summary>
    public void CutRowsToMarks()
    {
        for (var table = 0; table < marks.Length; table++)
        {
            kernel.Rows[table].Bytes.CutTo(marks[table]);
        }
    }

    public void CommitBefore(Instant committed)
    {
        while (held.TryPeek(out var number, out var at) && at < committed)
        {
            held.Dequeue();
            ref var entry = ref history[number];
            var output = entry.IsUndone ? [] : history.BytesOf(number).Span[entry.OutputStart..entry.End];
            for (var sections = new Sections(output); sections.MoveNext();)
            {
                if (sections.Kind == Notes)
                {
                    kernel.Totals.Add(sections.Body);
                }
                else
                {
                    kernel.Rows[sections.Kind].Bytes.AppendAll(sections.Body);
                }
            }
        }
    }

    public void Clear() => held.Clear();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Move(ByteBuffer source, int kind, ByteBuffer destination)
    {
        if (source.Length > 0)
        {
            Sections.Append(destination, kind, source.Span);
            source.Clear();
        }
    }
}
