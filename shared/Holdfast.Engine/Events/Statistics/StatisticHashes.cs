using System.IO.Hashing;

namespace Holdfast.Engine.Events.Statistics;

/// <summary>
/// For each of a model's statistics, a hash of all that it has been given. It is a sum, and so the same for every cut.
/// </summary>
public sealed class StatisticHashes(Model model)
{
    private readonly UInt128[] sums = new UInt128[NamesOf(model).Count];

    public IReadOnlyList<UInt128> Sums => sums;

    public static IReadOnlyList<string> NamesOf(Model model) =>
        model is EntityModel entities ? [.. entities.Statistics.Select(statistic => statistic.Name)] : [];

    /// <summary>The shard must have been started or loaded. All that are watched must share one thread.</summary>
    public void Watch(Shard shard) => (shard as EventShard)?.ShowStatisticsTo(this);

    internal void Add(ReadOnlySpan<EventNote> notes)
    {
        foreach (var note in notes)
        {
            if (note.Statistic != EventNote.Stop)
            {
                sums[note.Statistic] += XxHash128.HashToUInt128(MemoryMarshal.AsBytes<EventNote>([note]));
            }
        }
    }
}
