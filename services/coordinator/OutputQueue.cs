namespace Holdfast.Coordinator;

/// <summary>A run's rows on their way to the result files. One merge is in flight at a time.</summary>
public sealed class OutputQueue
{
    public List<StagedRows> Unmerged { get; set; } = [];

    public MergedOutput? Merged { get; set; }

    public int MergesRequested { get; set; }

    public bool IsMerging => MergesRequested > (Merged?.Merge ?? 0);

    public void Stage(StagedRows? rows)
    {
        if (rows is not null)
        {
            Unmerged.Add(rows);
        }
    }

    public MergeRequested Request(Guid run, IReadOnlyList<TablePlan> tables, int frontier, bool isLast)
    {
        var request = new MergeRequested(run, Merged is null ? tables : null, Merged, Unmerged, frontier, isLast);
        Unmerged = [];
        MergesRequested++;
        return request;
    }

    public bool Awaits(RowsMerged merged) => IsMerging && merged.Output.Merge == MergesRequested;

    public void Record(RowsMerged merged) => Merged = merged.Output;
}
