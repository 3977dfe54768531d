using MassTransit;

namespace Holdfast.Coordinator.Rounds;

/// <summary>A run's rows on their way to the result files. One merge is in flight at a time.</summary>
public sealed class OutputQueue
{
    public List<StagedRows> Unmerged { get; set; } = [];

    /// <summary>See <see cref="MergeRequested.Stray"/>.</summary>
    public List<string> Stray { get; set; } = [];

    public MergedOutput? Merged { get; set; }

    /// <summary>What had been merged when a failed iteration's rows were set aside.</summary>
    public MergedOutput? BeforeDrop { get; set; }

    public MergeRequested? InFlight { get; set; }

    public MergeRequested Request(Guid run, int epoch, int frontier, bool isLast)
    {
        var request = new MergeRequested(run, epoch, NewId.NextGuid(), Merged, Unmerged, frontier, isLast)
        {
            Stray = Stray,
        };
        Unmerged = [];
        Stray = [];
        return request;
    }

    public void Record(RowsMerged merged)
    {
        BeforeDrop ??= InFlight is { KeepsDropped: true } ? Merged : null;
        Merged = merged.Output;
        InFlight = null;
    }

    /// <summary>Before the checkpoint-store puts those rows back, in the place of any that were merged later.</summary>
    public void ForgetDrop()
    {
        Merged = BeforeDrop ?? Merged;
        BeforeDrop = null;
    }
}
