using Holdfast.Results.Merging;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Parts;

/// <summary>
/// Turns the rows of a lease's iterations into parts, in bounded memory. The parts depend on the rows alone, so a lease
/// that is saved and goes on elsewhere gives the very same ones.
/// </summary>
public sealed class LeaseRows
{
    /// <summary>Encoded, and before compression.</summary>
    private const int MostPartBytes = 8 << 20;

    private readonly IReadOnlyList<TablePlan> tables;
    private readonly int[] columns;
    private readonly bool mayBeForged;
    private readonly RowGrouper[] groupers;
    private readonly int[] metricColumns;

    /// <summary>By table. They are kept apart until the job ends, since one that fails leaves no rows.</summary>
    private readonly PendingRows[] ofJob;
    private PendingRows ended = new();
    private List<JobReceipt> jobs = [];
    private List<byte> failures = [];
    private double[] metrics = [];
    private long endedBytes;

    /// <param name="width">How many columns the first table had when the run began.</param>
    /// <param name="mayBeForged">See <see cref="PartBuilder.Seal(bool)"/>.</param>
    public LeaseRows(IReadOnlyList<TablePlan> tables, RowWidth width, bool mayBeForged)
    {
        this.tables = tables;
        this.mayBeForged = mayBeForged;
        var outcomes = tables[0] with
        {
            Columns = [.. tables[0].Columns.Take(width.Planned)],
            Chosen = tables[0].Chosen?.Where(column => column < width.Planned).ToList(),
        };
        TablePlan[] plans = [outcomes, .. tables.Skip(1)];
        columns = [.. plans.Select(plan => plan.Chosen?.Count ?? plan.Columns.Count)];
        groupers = [.. plans.Select((plan, table) => new RowGrouper(table, plan, table == 0 ? width : null))];
        metricColumns = [.. OutcomeRow.ListMetrics(outcomes).Select(metric => metric.Column)];
        ofJob = [.. plans.Select(_ => new PendingRows())];
    }

    /// <summary>The caller takes these and stores them.</summary>
    public Queue<SealedPart> Sealed { get; } = [];

    /// <param name="table">Its position in the plan.</param>
    /// <param name="isLast">Whether the job has no more rows for it.</param>
    public void Add(int iteration, int table, ReadOnlySpan<byte> rows, bool isLast)
    {
        if (table == 0 && !rows.IsEmpty)
        {
            metrics = OutcomeRow.Read(rows, metricColumns);
        }

        groupers[table].Add(iteration, rows, isLast, Add);
    }

    /// <summary>After each table's last rows.</summary>
    public void EndJob(UInt128 stateHash)
    {
        if (Array.Exists(ofJob, rows => rows.Parts.Count > 0))
        {
            SealEnded();
        }

        foreach (var rows in ofJob)
        {
            ended.Parts.AddRange(rows.Parts);
            ended.Groups.AddRange(rows.Groups);
            endedBytes += rows.Groups.Sum(group => group.Size);
        }

        jobs.Add(new JobReceipt(HasFailed: false, stateHash, metrics));
        DropJob();
        if (endedBytes >= MostPartBytes)
        {
            SealEnded();
        }
    }

    /// <summary>Lists an iteration that the run goes on past, in place of its rows.</summary>
    public void FailJob(ModelFault fault)
    {
        DropJob();
        jobs.Add(new JobReceipt(HasFailed: true, StateHash: 0, []));
        failures.AddRange(FailureTable.FormatRow(fault));
    }

    public void DropJob()
    {
        Array.ForEach(groupers, grouper => grouper.Clear());
        Array.ForEach(ofJob, rows => rows.Clear());
        metrics = [];
    }

    /// <summary>Seals the jobs that have ended, and is then ready for another lease.</summary>
    public List<PartReference> Finish()
    {
        SealEnded();
        var parts = ended.Parts;
        ended = new PendingRows();
        DropJob();
        return parts;
    }

    /// <summary>All that it holds, for a checkpoint.</summary>
    public byte[] Save()
    {
        using var compressor = BinaryFields.NewCompressor();
        return compressor.Wrap(BinaryFields.Write(Write)).ToArray();
    }

    /// <param name="iteration">That of the job which it was in the middle of.</param>
    public void Load(byte[] saved, int iteration) => BinaryFields.Read(BinaryFields.Expand(saved), reader =>
    {
        ended = PendingRows.Read(reader);
        endedBytes = ended.Groups.Sum(group => group.Size);
        jobs = reader.ReadList(() => JobReceipt.Read(reader));
        failures = [.. reader.ReadValues<byte>()];
        metrics = reader.ReadValues<double>();
        for (var table = 0; table < ofJob.Length; table++)
        {
            ofJob[table] = PendingRows.Read(reader);
            groupers[table].Clear();
            groupers[table].Add(iteration, reader.ReadValues<byte>(), isLast: false, Add);
        }

        return this;
    });

    internal void Add(RowGroup group)
    {
        var rows = ofJob[group.Table];
        rows.Groups.Add(group);
        if (rows.Groups.Sum(each => each.Size) >= MostPartBytes)
        {
            rows.Parts.Add(Seal(rows.Groups, [], []));
            rows.Groups.Clear();
        }
    }

    private void Write(BinaryWriter writer)
    {
        ended.Write(writer);
        writer.WriteList(jobs, job => job.Write(writer));
        writer.WriteValues<byte>([.. failures]);
        writer.WriteValues<double>(metrics);
        for (var table = 0; table < ofJob.Length; table++)
        {
            ofJob[table].Write(writer);
            writer.WriteValues(groupers[table].Waiting);
        }
    }

    private void SealEnded()
    {
        if (jobs.Count > 0)
        {
            ended.Parts.Add(Seal(ended.Groups, jobs, [.. failures]));
            ended.Groups.Clear();
            jobs = [];
            failures = [];
            endedBytes = 0;
        }
    }

    private PartReference Seal(List<RowGroup> groups, List<JobReceipt> endedJobs, byte[] failureRows)
    {
        using var part = new PartBuilder();
        foreach (var ofTable in groups.GroupBy(group => group.Table).OrderBy(each => each.Key))
        {
            part.AddRows(ResultNames.OfTable(tables[ofTable.Key].Name), columns[ofTable.Key], [.. ofTable]);
        }

        if (failureRows.Length > 0)
        {
            part.AddText(ResultNames.Failures, failureRows);
        }

        var made = part.Seal(mayBeForged, endedJobs);
        Sealed.Enqueue(made);
        return made.Reference;
    }
}
