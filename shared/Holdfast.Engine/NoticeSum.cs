using Holdfast.Engine.Events;
using Holdfast.Engine.Stepped;

namespace Holdfast.Engine;

/// <summary>
/// Adds up the shards' notices, into bytes that do not grow with the number of shards. Merely joined, they
/// would make each step's traffic grow with its square. Broadcasts cannot be added up, and are passed on.
/// </summary>
public sealed class NoticeSum
{
    private readonly ByteBuffer forAll = new();
    private readonly ByteBuffer totals = new();
    private readonly SortedDictionary<long, long> tallies = [];
    private EventNotice? progress;

    /// <exception cref="InvalidDataException">It is not a shard's notice.</exception>
    public void Add(ReadOnlySpan<byte> notice)
    {
        for (var sections = new Sections(notice); sections.MoveNext();)
        {
            if (sections.Kind == Sections.Progress && MemoryMarshal.TryRead<EventNotice>(sections.Body, out var said))
            {
                said.Add(progress ?? EventNotice.Empty);
                progress = said;
            }
            else if (sections.Kind == Sections.Tallies)
            {
                foreach (var (counter, amount) in MemoryMarshal.Cast<byte, TallyEntry>(sections.Body))
                {
                    tallies[counter] = tallies.GetValueOrDefault(counter) + amount;
                }
            }
            else
            {
                Sections.Append(sections.Kind == Sections.Totals ? totals : forAll, sections.Kind, sections.Body);
            }
        }
    }

    /// <returns>What shard 0 must get, which alone reads an iteration's totals, and what the others must.</returns>
    public (ReadOnlyMemory<byte> ForFirst, ReadOnlyMemory<byte> ForOthers) Finish()
    {
        if (progress is { } all)
        {
            Sections.Append(forAll, Sections.Progress, MemoryMarshal.AsBytes<EventNotice>([all]));
        }

        if (tallies.Count > 0)
        {
            TallyEntry[] sums = [.. tallies.Select(each => new TallyEntry(each.Key, each.Value))];
            Sections.Append(forAll, Sections.Tallies, MemoryMarshal.AsBytes<TallyEntry>(sums));
        }

        byte[] bytes = [.. forAll.Span, .. totals.Span];
        return (bytes, bytes.AsMemory(0, forAll.Length));
    }
}
