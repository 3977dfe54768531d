using Holdfast.Engine.Events.Ordering;

namespace Holdfast.Engine.Events;

/// <summary>
/// Runs one window: takes its events, sorts them a part at a time, and files what their handlers send.
/// </summary>
internal sealed unsafe class WindowRunner(EventKernel kernel, TileMeter meter)
{
    private readonly EventSorter sorter = new(kernel.Pool);
    private readonly WindowParts parts = new(kernel.Pool);
    private readonly EventBuffer sorted = new(kernel.Pool.Stride);
    private readonly EntityRunner runner = new(kernel);

    public SparseRunner Sparse => field ??= new SparseRunner(kernel, runner, sorter);

    /// <summary>Runs this shard's events of the window, if it has any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(in Window window)
    {
        if (!window.Holds(kernel.Pending.Earliest))
        {
            return;
        }

        kernel.Outbox.Bound = window.Bound;
        sorted.Clear();
        EventList many = default;
        if (!kernel.Pending.Take(window, sorted, ref many))
        {
            RunInParts(window, many);
            return;
        }

        if (sorted.End - sorted.Start > kernel.Outbox.Stride)
        {
            sorter.InsertionSort(sorted);
        }

        RunSorted(window);
        kernel.Flush();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunSorted(in Window window)
    {
        if (meter.IsTiming)
        {
            RunTileByTile(window);
        }
        else
        {
            runner.Run(window, sorted.Start, sorted.End);
        }
    }

    private void RunTileByTile(in Window window)
    {
        var stride = kernel.Outbox.Stride;
        for (byte* start = sorted.Start, end = start; start < sorted.End; start = end)
        {
            var first = ((EventRecord*)start)->Receiver;
            while (end < sorted.End && meter.ShareATile(first, ((EventRecord*)end)->Receiver))
            {
                end += stride;
            }

            meter.Enter(first);
            runner.Run(window, start, end);
        }

        meter.Leave();
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void RunInParts(in Window window, in EventList events)
    {
        parts.Split(events, kernel.Entities.Range);
        for (var part = 0; part < parts.Count; part++)
        {
            if (parts[part].IsEmpty || kernel.IsOverrun)
            {
                parts[part].Release(kernel.Pool);
                continue;
            }

            sorted.Clear();
            sorter.Sort(parts[part], parts.ReceiversOf(part), sorted);
            RunSorted(window);
            kernel.Flush();
            kernel.CheckGrowth(kernel.Warp is null ? kernel.Mail.HeldBytes : 0);
        }
    }
}
