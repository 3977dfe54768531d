using MassTransit;

namespace Holdfast.Coordinator;

/// <summary>A run's rows on their way to the result files. One merge is in flight at a time.</summary>
public sealed class OutputQueue
{
    public List<StagedRows> Unmerged { get; set; } = [];

    /// <summary>See <see cref="MergeRequested.Stray"/>.</summary>
    public List<string> Stray { get; set; } = [];

    public MergedOutput? Merged { get; set; }

    public MergeRequested? InFlight { get; set; }

    /// <summary>
    /// Whether the last rows have been merged, and the merge in flight only checks that they are there.
    /// </summary>
    public bool IsConfirming { get; set; }

    public void Stage(StagedRows? rows)
    {
        if (rows is not null)
        {
            Unmerged.Add(rows);
        }
    }

    public void CountStray(string rows) => Stray.Add(rows);

    public MergeRequested Request(Guid run, int epoch, int frontier, bool isLast)
    {
        var request = new MergeRequested(run, epoch, NewId.NextGuid(), Merged, Unmerged, frontier, isLast)
        {
            Stray = Stray,
        };
        (Unmerged, Stray) = ([], []);
        return request;
    }

    public bool Awaits(RowsMerged merged) => merged.Stamp == InFlight?.Stamp;

    public void Record(RowsMerged merged) => (Merged, InFlight) = (merged.Output, null);
}
