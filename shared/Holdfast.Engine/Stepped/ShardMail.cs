namespace Holdfast.Engine.Stepped;

/// <summary>Encodes the messages that a shard's tiles send, and decodes those that it receives.</summary>
public sealed class ShardMail : IMail
{
    private readonly TileStep tileStep;
    private readonly WorldStep worldStep;
    private readonly int shard;
    private readonly EnvelopeSorter sorter = new();
    private readonly ByteBuffer notice = new();
    private readonly ByteBuffer batch = new();
    private readonly ByteBuffer tallies = new();

    internal ShardMail(TileStep tileStep, WorldStep worldStep, int shard)
    {
        this.tileStep = tileStep;
        this.worldStep = worldStep;
        this.shard = shard;
    }

    /// <summary>This step's broadcasts and tallies, which every shard must get.</summary>
    public ReadOnlySpan<byte> Notice => notice.Span;

    /// <summary>The messages and broadcasts of this shard's entities in this step.</summary>
    internal int SentCount { get; private set; }

    /// <summary>This step's messages for another shard, or nothing. Valid until the next call.</summary>
    public ReadOnlySpan<byte> BatchFor(int destination)
    {
        batch.Clear();
        if (destination != shard && tileStep.Outboxes[destination] is { } outbox)
        {
            Append(outbox, batch);
        }

        return batch.Span;
    }

    /// <summary>Empties everything that the tiles write to.</summary>
    internal void ClearOutgoing()
    {
        tileStep.Broadcasts.Clear();
        Array.Clear(tileStep.Tallies);
        foreach (var outbox in tileStep.Outboxes)
        {
            outbox?.Clear();
        }
    }

    /// <summary>
    /// Sorts before sending, so that the bytes do not depend on the order in which a tile took its entities.
    /// </summary>
    internal void Seal(bool hasFailed)
    {
        SentCount = sorter.Sort(tileStep.Broadcasts);
        foreach (var outbox in tileStep.Outboxes)
        {
            SentCount += outbox is null ? 0 : sorter.Sort(outbox);
        }

        notice.Clear();
        Append(tileStep.Broadcasts, notice);
        AppendTallies();
        if (hasFailed)
        {
            Sections.Append(notice, Sections.Failure, []);
        }
    }

    internal void ShowMessagesTo(TrafficMeter meter)
    {
        foreach (var outbox in tileStep.Outboxes)
        {
            for (var type = 0; type < outbox?.Buffers.Length; type++)
            {
                meter.Count(outbox.Buffers[type].Span, outbox.Types[type].EnvelopeSize, ReadEnds);
            }
        }
    }

    internal void ShowMessagesTo(MessageTap tap)
    {
        for (var type = 0; type < tileStep.Outboxes[shard]?.Buffers.Length; type++)
        {
            var size = tileStep.Inbox.Types[type].EnvelopeSize;
            for (var unread = tileStep.Outboxes[shard]!.Buffers[type].Span; !unread.IsEmpty; unread = unread[size..])
            {
                var (from, to) = ReadEnds(unread);
                tap(tileStep.Number, from, to);
            }
        }
    }

    /// <returns>False if the model failed in any shard.</returns>
    internal bool ReadNotices(ReadOnlySpan<byte> notices)
    {
        worldStep.Broadcasts.Clear();
        Array.Clear(worldStep.Sums);
        var sections = new Sections(notices);
        while (sections.MoveNext())
        {
            switch (sections.Kind)
            {
                case Sections.Failure:
                    return false;
                case Sections.Tallies:
                    AddTallies(MemoryMarshal.Cast<byte, TallyEntry>(sections.Body));
                    break;
                default:
                    sections.AddTo(worldStep.Broadcasts, tileStep.EntityCount, receivers: null);
                    break;
            }
        }

        sorter.Sort(worldStep.Broadcasts);
        return true;
    }

    /// <summary>Fills the inbox with the other shards' batches and this shard's messages to itself.</summary>
    internal void ReadBatches(ReadOnlySpan<byte> batches)
    {
        var inbox = tileStep.Inbox;
        inbox.Clear();
        if (tileStep.Outboxes[shard] is { } own)
        {
            for (var type = 0; type < own.Buffers.Length; type++)
            {
                inbox.Buffers[type].AppendAll(own.Buffers[type].Span);
            }
        }

        var sections = new Sections(batches);
        while (sections.MoveNext())
        {
            sections.AddTo(inbox, tileStep.EntityCount, tileStep.Entities);
        }

        SortInbox();
    }

    internal void SortInbox() => sorter.Sort(tileStep.Inbox);

    private static (int From, int To) ReadEnds(ReadOnlySpan<byte> envelope) =>
        (MemoryMarshal.Read<int>(envelope[sizeof(int)..]), EnvelopeSorter.ReceiverOf(envelope));

    private static void Append(MessageBuffers bag, ByteBuffer destination)
    {
        for (var type = 0; type < bag.Buffers.Length; type++)
        {
            if (bag.Buffers[type].Length > 0)
            {
                Sections.Append(destination, type, bag.Buffers[type].Span);
            }
        }
    }

    private void AppendTallies()
    {
        tallies.Clear();
        for (var counter = 0; counter < tileStep.Tallies.Length; counter++)
        {
            if (tileStep.Tallies[counter] != 0)
            {
                tallies.Append(new TallyEntry(counter, tileStep.Tallies[counter]));
            }
        }

        if (tallies.Length > 0)
        {
            Sections.Append(notice, Sections.Tallies, tallies.Span);
        }
    }

    private void AddTallies(ReadOnlySpan<TallyEntry> entries)
    {
        foreach (var (counter, amount) in entries)
        {
            if ((ulong)counter >= (ulong)worldStep.Sums.Length)
            {
                throw new InvalidDataException("A notice holds a tally that this model does not declare.");
            }

            worldStep.Sums[counter] += amount;
        }
    }
}

internal readonly record struct TallyEntry(long Counter, long Amount);
