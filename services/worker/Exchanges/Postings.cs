using System.Buffers;
using Holdfast.Engine;

namespace Holdfast.Worker.Exchanges;

/// <summary>What the shards of one process have posted in one exchange.</summary>
internal sealed class Postings(int shards)
{
    private readonly Posting[] bySource = [.. Enumerable.Range(0, shards).Select(_ => new Posting())];
    private readonly ArrayBufferWriter<byte> notices = new();
    private int posted;

    public int Shards => shards;

    public ReadOnlySpan<byte> Notices => notices.WrittenSpan;

    /// <summary>Lets only the first of a shard's copies post.</summary>
    public bool TryClaim(int source) => !Interlocked.Exchange(ref bySource[source].IsClaimed, true);

    /// <returns>Whether that was the last shard's, which makes it ready to be read.</returns>
    public bool Add(int source, IMail mail)
    {
        var own = bySource[source];
        own.Bytes.ResetWrittenCount();
        own.Batches.Clear();
        Append(own.Bytes, mail.Notice);
        own.NoticeLength = own.Bytes.WrittenCount;
        for (var destination = 0; destination < shards; destination++)
        {
            if (mail.BatchFor(destination) is { IsEmpty: false } batch)
            {
                own.Batches.Add((destination, own.Bytes.WrittenCount, batch.Length));
                Append(own.Bytes, batch);
            }
        }

        if (Interlocked.Increment(ref posted) < shards)
        {
            return false;
        }

        posted = 0;
        notices.ResetWrittenCount();
        foreach (var posting in bySource)
        {
            Append(notices, posting.Bytes.WrittenSpan[..posting.NoticeLength]);
        }

        return true;
    }

    /// <summary>A lone batch is read where it lies. Several are joined in the room.</summary>
    public ReadOnlySpan<byte> BatchesFor(int destination, ArrayBufferWriter<byte> room)
    {
        ReadOnlySpan<byte> first = [];
        room.ResetWrittenCount();
        foreach (var posting in bySource)
        {
            var batch = posting.BatchFor(destination);
            if (first.IsEmpty)
            {
                first = batch;
            }
            else if (!batch.IsEmpty)
            {
                Append(room, room.WrittenCount == 0 ? first : []);
                Append(room, batch);
            }
        }

        return room.WrittenCount == 0 ? first : room.WrittenSpan;
    }

    private static void Append(ArrayBufferWriter<byte> buffer, ReadOnlySpan<byte> bytes)
    {
        // Even an empty write would make the buffer allocate.
        if (!bytes.IsEmpty)
        {
            bytes.CopyTo(buffer.GetSpan(bytes.Length));
            buffer.Advance(bytes.Length);
        }
    }

    private sealed class Posting
    {
        public bool IsClaimed;

        /// <summary>The notice, and then the batches.</summary>
        public ArrayBufferWriter<byte> Bytes { get; } = new();

        public int NoticeLength { get; set; }

        /// <summary>In order of destination. Most pairs of shards never speak, and have no entry.</summary>
        public List<(int Destination, int Start, int Length)> Batches { get; } = [];

        public ReadOnlySpan<byte> BatchFor(int destination)
        {
            var place = ~Batches.BinarySearch((destination, -1, 0));
            return place < Batches.Count && Batches[place].Destination == destination
                ? Bytes.WrittenSpan.Slice(Batches[place].Start, Batches[place].Length)
                : [];
        }
    }
}
