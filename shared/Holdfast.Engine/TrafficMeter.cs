using Holdfast.Engine.Partitioning;

namespace Holdfast.Engine;

/// <summary>
/// Samples which tiles a shard's tiles send to, its own too. Who talks to whom changes slowly, so after its first few
/// rounds it listens only now and then.
/// </summary>
public sealed class TrafficMeter(ShardLayout layout)
{
    /// <summary>
    /// The pairs of tiles that all shards together report in a round. One message holds them all, at 16 bytes each, so
    /// this is a quarter of the 16 MiB that RabbitMQ 4 allows it.
    /// </summary>
    private const int MostPairs = 1 << 18;

    private const int SamplesPerTile = 16;
    private const int FirstRounds = 4;
    private const int RoundsBetweenLater = 8;

    private readonly int wanted = SamplesPerTile * Math.Max(64, layout.Tiling.Count / layout.ShardCount);
    private readonly Dictionary<(int From, int To), float> counts = [];
    private RandomStream gaps = RandomKey.Of(layout.Shard, 0).Stream();
    private long messages;
    private int meanGap = 1;
    private int samples;
    private long untilSample;
    private int rounds;

    /// <returns>Since the last call: a sending tile, a receiving tile and about how many messages, repeated.</returns>
    public float[] Take()
    {
        // Where there are too many, each that is kept stands for as many more as are left out, so no sum is biased.
        var room = Math.Max(1, MostPairs / layout.ShardCount);
        var stride = (counts.Count + room - 1) / room;
        var kept = counts.Where((_, index) => index % stride == 0);
        float[] triples = [.. kept.SelectMany(pair => (float[])[pair.Key.From, pair.Key.To, stride * pair.Value])];
        counts.Clear();
        meanGap = (int)Math.Clamp(messages / wanted, 1, 1 << 24);
        messages = 0;
        samples = 0;
        rounds++;
        return triples;
    }

    /// <param name="read">Gives a message's sending and receiving entities.</param>
    internal void Count(ReadOnlySpan<byte> sent, int size, Func<ReadOnlySpan<byte>, (int From, int To)> read)
    {
        var count = sent.Length / size;
        messages += count;
        if (rounds >= FirstRounds && rounds % RoundsBetweenLater != 0)
        {
            return;
        }

        // The gaps are random, since a regular one could fall in step with the model's own pattern.
        for (; untilSample < count; untilSample += 1 + gaps.NextIndex((2 * meanGap) - 1))
        {
            var (from, to) = read(sent[((int)untilSample * size)..]);
            var tiles = (From: layout.Tiling.TileOf(from), To: layout.Tiling.TileOf(to));
            if (tiles.From != tiles.To)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(counts, tiles, out _) += meanGap;
            }

            // This round is busier than the last.
            meanGap = ++samples % wanted == 0 ? Math.Min(8 * meanGap, 1 << 24) : meanGap;
        }

        untilSample -= count;
    }
}
