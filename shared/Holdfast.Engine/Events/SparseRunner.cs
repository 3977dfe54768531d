using Holdfast.Engine.Events.Ordering;

namespace Holdfast.Engine.Events;

/// <summary>
/// Runs a lone shard's windows when each holds an event or two. Taking and filing them one by one would cost more than
/// running them, so it takes a row of events at once, and goes along it until one that was sent meanwhile is due.
/// </summary>
internal sealed unsafe class SparseRunner(EventKernel kernel, EntityRunner runner, EventSorter sorter)
{
    private const int LongestRow = 128;

    /// <summary>It stops once this much is sent, so that it never passes the limit on pending events unseen.</summary>
    private const int MostSentBytes = 32 << 10;

    private readonly EventBuffer row = new(kernel.Outbox.Stride);
    private readonly EventBuffer several = new(kernel.Outbox.Stride);

    /// <summary>Twice what the last row got through, since whatever is left of a row has to be filed again.</summary>
    private int rowEvents = 1;

    /// <summary>Of the last window that it ran.</summary>
    public Instant LastStart { get; private set; }

    /// <returns>How many windows it ran: none if the next events are not sparse.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Run(Instant end, long mostWindows)
    {
        var outbox = kernel.Outbox;
        var sent = kernel.Outbox.Sent;
        var stride = kernel.Outbox.Stride;
        row.Clear();
        if (kernel.Pending.Bytes + MostSentBytes > kernel.MostPendingBytes || !kernel.Pending.TakeRow(row, rowEvents))
        {
            return 0;
        }

        sorter.OrderByTime(row);
        var windows = 0;
        var elsewhere = kernel.Pending.Earliest;
        var next = row.Start;
        while (next < row.End && windows < mostWindows && sent.End - sent.Start <= MostSentBytes)
        {
            var start = ((EventRecord*)next)->Instant;
            var window = new Window(kernel.Grid, start, Instant.Min(start.After(outbox.Lookahead), end));
            if (start >= end || window.Holds(elsewhere))
            {
                break;
            }

            var sentBefore = sent.End - sent.Start;
            next = RunWindow(window, next);
            windows = windows + 1;
            LastStart = start;
            for (var each = sent.Start + sentBefore; each < sent.End; each += stride)
            {
                elsewhere = Instant.Min(elsewhere, ((EventRecord*)each)->Instant);
            }

            kernel.AddNotes();
            if (kernel.Fault is not null || kernel.IsOverrun || kernel.Totals.Stop < end)
            {
                break;
            }
        }

        rowEvents = Math.Clamp(2 * (int)((uint)(next - row.Start) / (uint)stride), 1, LongestRow);
        kernel.Pending.Add(next, row.End);
        kernel.Flush();
        return windows;
    }

    /// <returns>The first of the row's events beyond the window.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* RunWindow(in Window window, byte* start)
    {
        var stride = kernel.Outbox.Stride;
        var end = start + stride;
        while (end < row.End && window.Holds(((EventRecord*)end)->Instant))
        {
            end += stride;
        }

        kernel.Outbox.Bound = window.Bound;
        if (end - start == stride)
        {
            runner.Run(window, start, end);
            return end;
        }

        several.Clear();
        EventBuffer.CopyAll(start, several.Extend(end - start), end - start, stride);
        sorter.InsertionSort(several);
        runner.Run(window, several.Start, several.End);
        return end;
    }
}
