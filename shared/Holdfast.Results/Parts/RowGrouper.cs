using Holdfast.Results.Merging;
using Holdfast.Results.Staging;
using Holdfast.Rows;

namespace Holdfast.Results.Parts;

/// <summary>
/// Cuts one table's rows of a job into groups, and hashes and encodes them. Where it cuts depends only on the rows, and
/// not on how many came at once, so that every worker makes the same bytes.
/// </summary>
/// <param name="table">Its position in the plan.</param>
/// <param name="width">Only the first table has it.</param>
internal sealed class RowGrouper(int table, TablePlan plan, RowWidth? width)
{
    private readonly RowFinisher finisher = new(plan.Chosen, width);
    private readonly BlockEncoder encoder = new(plan.Chosen?.Count ?? width?.Planned ?? plan.Columns.Count);
    private readonly List<UInt128> hashes = [];
    private readonly List<StepRun> steps = [];
    private readonly ArrayBufferWriter<byte> waiting = new();

    /// <summary>The rows that are in no group yet, as the engine wrote them.</summary>
    public ReadOnlySpan<byte> Waiting => waiting.WrittenSpan;

    public void Clear() => waiting.ResetWrittenCount();

    /// <param name="isLast">Whether the job has no more rows.</param>
    public void Add(int iteration, ReadOnlySpan<byte> rows, bool isLast, Action<RowGroup> take)
    {
        if (waiting.WrittenCount > 0)
        {
            waiting.Write(rows);
            rows = waiting.WrittenSpan;
        }

        while (!rows.IsEmpty && (isLast || rows.Length >= GroupEntry.MostBytes))
        {
            take(TakeGroup(iteration, ref rows));
        }

        // The rest may lie further on in the same buffer, which a copy allows.
        waiting.ResetWrittenCount();
        waiting.Write(rows);
    }

    private RowGroup TakeGroup(int iteration, ref ReadOnlySpan<byte> rows)
    {
        encoder.Start(iteration);
        hashes.Clear();
        steps.Clear();
        var count = 0;
        var bytes = 0;
        for (; bytes < rows.Length && count < GroupEntry.MostRows && bytes < GroupEntry.MostBytes; count++)
        {
            var row = rows.Slice(bytes, RowHeader.Size + Segment.ReadRowHeader(rows[bytes..]).Length);
            if (plan.IsInDigest)
            {
                hashes.Add(finisher.Hash(row, iteration));
            }

            var cells = finisher.WrittenCellsOf(row);
            if (plan.HoldsCurves)
            {
                var reader = new CellReader(cells);
                StepRun.Extend(steps, CellNumbers.OfReal(OutcomeRow.ReadNumber(ref reader)));
            }

            encoder.Add(cells);
            bytes += row.Length;
        }

        rows = rows[bytes..];
        var (encoded, ends) = encoder.Finish();
        return new RowGroup(
            table,
            new GroupEntry(iteration, count, [.. steps]),
            encoder.TextBytes,
            encoded,
            ends,
            [.. hashes]);
    }
}
