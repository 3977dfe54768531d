using Holdfast.Results.Staging;
using Holdfast.Rows;

namespace Holdfast.Results.Merging;

/// <summary>Writes one table's file, and chains a hash of its rows.</summary>
internal sealed class TableWriter
{
    private const int FlushBytes = 1 << 20;

    private readonly IRunStore store;
    private readonly TableFile file;
    private readonly ArrayBufferWriter<byte> text = new();
    private readonly RowFinisher finisher;
    private readonly PriorityQueue<ReadOnlyMemory<byte>, RowHeader> sources = new();
    private long flushedLength;
    private UInt128 hash;
    private FileMark whole;

    public TableWriter(IRunStore store, TableFile file, bool dropsUnfinished)
    {
        this.store = store;
        this.file = file;
        finisher = new RowFinisher(file.Chosen, file.Width);
        whole = file.Whole;
        (flushedLength, hash) = dropsUnfinished ? file.Whole : file.Written;
    }

    private FileMark End => new(flushedLength + text.WrittenCount, hash);

    public static async Task<TableFile> Create(IRunStore store, TablePlan plan)
    {
        var header = Csv.Header(plan.ListWritten());
        await store.Put(ResultNames.OfTable(plan.Name), header);

        // A choice of columns must not change the digest, so it is always of the whole rows.
        var hashed = Csv.Header([.. plan.Columns.Where(column => !column.IsOutsideDigest)]);
        var start = new FileMark(header.Length, XxHash128.HashToUInt128(hashed));
        return new TableFile(plan.Name, plan.IsInDigest, start, start) { Chosen = plan.Chosen };
    }

    public async Task Add(int iteration, List<Segment> segments)
    {
        foreach (var segment in segments)
        {
            Enqueue(segment.Body);
        }

        while (sources.Count > 0)
        {
            WriteNextRows(iteration);
            if (text.WrittenCount >= FlushBytes)
            {
                await Flush();
            }
        }
    }

    public void MarkWhole() => whole = End;

    public async Task<TableFile> Close()
    {
        await Flush();
        return file with { Written = End, Whole = whole };
    }

    /// <summary>Writes from the source whose row comes first, until another's does.</summary>
    private void WriteNextRows(int iteration)
    {
        var rows = sources.Dequeue();
        var hasOther = sources.TryPeek(out _, out var other);
        while (!rows.IsEmpty && text.WrittenCount < FlushBytes)
        {
            var header = Segment.ReadRowHeader(rows.Span);
            if (hasOther && header.CompareTo(other) > 0)
            {
                break;
            }

            var row = rows.Span[..(RowHeader.Size + header.Length)];
            Csv.WriteRow(text, iteration, finisher.WrittenCellsOf(row));
            if (file.IsInDigest)
            {
                hash = Digest.Chain(hash, finisher.Hash(row, iteration));
            }

            rows = rows[row.Length..];
        }

        Enqueue(rows);
    }

    private void Enqueue(ReadOnlyMemory<byte> rows)
    {
        if (!rows.IsEmpty)
        {
            sources.Enqueue(rows, Segment.ReadRowHeader(rows.Span));
        }
    }

    private async Task Flush()
    {
        await store.WriteTail(ResultNames.OfTable(file.Name), flushedLength, text.WrittenMemory);
        flushedLength += text.WrittenCount;
        text.ResetWrittenCount();
    }
}
