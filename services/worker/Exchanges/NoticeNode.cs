using System.Buffers;
using Holdfast.Engine;

namespace Holdfast.Worker.Exchanges;

/// <summary>
/// One shard's place in the <see cref="NoticeTree"/>. It adds its children's notices to its own, passes that up, and
/// passes the whole sum down. With the notices go the numbers of batches, so each shard learns how many to wait for.
/// </summary>
internal sealed class NoticeNode(int shard, ParcelSender sender, ParcelInbox inbox)
{
    private readonly int[] children = new NoticeTree(sender.Shards).ListChildren(shard);

    /// <summary>
    /// The shards that give it the sum. A root is among its own, so that replicas vote on every part of the sum.
    /// </summary>
    private readonly int[] above =
        NoticeTree.IsRoot(shard) ? new NoticeTree(sender.Shards).ListRoots() : [NoticeTree.ParentOf(shard)];

    private readonly ArrayBufferWriter<byte> sum = new();
    private Parcel own = sender.Blank;
    private Stage stage;
    private int batchesDue;

    private enum Stage
    {
        Idle,
        AwaitingChildren,
        AwaitingSum,
        AwaitingBatches,
    }

    /// <summary>All the notices of the last exchange that was finished.</summary>
    public ReadOnlySpan<byte> Notices => sum.WrittenSpan;

    public void Begin(Parcel notice)
    {
        own = notice;
        stage = Stage.AwaitingChildren;
        Advance();
    }

    /// <returns>Whether the sum and all of the shard's batches have come.</returns>
    public bool TryFinish()
    {
        Advance();
        var isFinished = stage == Stage.AwaitingBatches && Find(ParcelKind.Batch).Count >= batchesDue;
        stage = isFinished ? Stage.Idle : stage;
        return isFinished;
    }

    /// <summary>It knows only how many batches are due, so any shard may be the one whose batch is missing.</summary>
    public IEnumerable<Topic> ListMissing() => stage switch
    {
        Stage.AwaitingChildren => ListMissing(ParcelKind.Notice, children),
        Stage.AwaitingSum => ListMissing(ParcelKind.Sum, above),
        Stage.AwaitingBatches when Find(ParcelKind.Batch).Count < batchesDue =>
            ListMissing(ParcelKind.Batch, Enumerable.Range(0, sender.Shards).Except([shard])),
        _ => [],
    };

    private static BatchCount[] AddUpCounts(IEnumerable<Parcel> notices) =>
    [
        .. notices.SelectMany(notice => notice.Batches)
            .AggregateBy(each => each.Shard, 0, (total, each) => total + each.Count)
            .Select(each => new BatchCount(each.Key, each.Value))
            .OrderBy(each => each.Shard),
    ];

    /// <inheritdoc cref="NoticeSum.Finish"/>
    private static (ReadOnlyMemory<byte> ForFirst, ReadOnlyMemory<byte> ForOthers) AddUp(IEnumerable<Parcel> notices)
    {
        var bodies = notices.Select(notice => notice.Body).Where(body => !body.IsEmpty).ToList();
        try
        {
            // A single notice needs no summing. In a move it holds the world, and could not be summed.
            if (bodies.Count > 1)
            {
                var total = new NoticeSum();
                bodies.ForEach(body => total.Add(body.Span));
                return total.Finish();
            }
        }
        catch (InvalidDataException)
        {
            // Pass the notices on as they are. The shards will meet the same error, and report it.
        }

        var joined = bodies is [var only] ? only : bodies.SelectMany(body => body.ToArray()).ToArray();
        return (joined, joined);
    }

    private IEnumerable<Topic> ListMissing(ParcelKind kind, IEnumerable<int> sources) =>
        sources.Except(Find(kind).Select(parcel => parcel.Source))
            .Select(source => new Topic(own.Exchange, kind, source, shard));

    private IList<Parcel> Find(ParcelKind kind) => inbox.Find(own.Exchange, kind, shard);

    private void Advance()
    {
        if (stage == Stage.AwaitingChildren && Find(ParcelKind.Notice) is var below && below.Count >= children.Length)
        {
            PassUp(below);
            stage = Stage.AwaitingSum;
        }

        if (stage == Stage.AwaitingSum && Find(ParcelKind.Sum) is var parts && parts.Count >= above.Length)
        {
            Read(parts);
            PassDown(parts);
            stage = Stage.AwaitingBatches;
        }
    }

    private void PassUp(IList<Parcel> below)
    {
        var subtotal = below.Count == 0
            ? own
            : own with { Body = AddUp([own, .. below]).ForFirst, Batches = AddUpCounts([own, .. below]) };
        if (NoticeTree.IsRoot(shard))
        {
            SendSum(subtotal, above);
        }
        else
        {
            sender.Send(sender.Prepare(subtotal with { Destination = above[0] }));
        }
    }

    private void Read(IList<Parcel> parts)
    {
        sum.ResetWrittenCount();
        batchesDue = 0;
        for (var place = 0; place < parts.Count; place++)
        {
            sum.Write(parts[place].Body.Span);
            foreach (var (destination, count) in parts[place].Batches)
            {
                batchesDue += destination == shard ? count : 0;
            }
        }
    }

    private void PassDown(IList<Parcel> parts)
    {
        if (children.Length > 0)
        {
            SendSum(own with { Body = AddUp(parts).ForOthers, Batches = AddUpCounts(parts) }, children);
        }
    }

    private void SendSum(Parcel total, int[] destinations)
    {
        foreach (var top in destinations)
        {
            var counts = Array.FindAll(total.Batches, each => NoticeTree.IsWithin(each.Shard, top));
            sender.Send(sender.Prepare(total with { Kind = ParcelKind.Sum, Destination = top, Batches = counts }));
        }
    }
}
