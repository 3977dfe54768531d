using Holdfast.Engine.Events.Ordering;

namespace Holdfast.Engine.Tests.Parts;

public sealed unsafe class PendingEventsTests
{
    private const int Stride = 40;

    [Theory]
    [InlineData(0)]
    [InlineData(1e-300)]
    [InlineData(1e-6)]
    [InlineData(0.1)]
    [InlineData(1e3)]
    [InlineData(1e308)]
    public void Each_window_gets_the_front_of_a_sorted_list_whatever_the_spread_and_with_stragglers(double lookahead)
    {
        var (random, grid, pool) = (new Random(5), new TimeGrid(lookahead), new ChunkPool(Stride));
        var (pending, sorted) = (new PendingEvents(pool, grid), new List<EventRecord>());
        var (now, sequence) = (0.0, 0UL);
        for (var turn = 0; turn < 1500; turn++)
        {
            var (from, spread) = (random.Next(10) == 0 ? now * random.NextDouble() : now, random.Pick(0, 1, 300, 1e12));
            for (var left = sorted.Count > 300 ? 0 : random.Pick(1, 1, 2, 3, 120); left > 0; left--)
            {
                var record = default(EventRecord);
                record.Fill(from + (spread * random.Next(20) / 19), random.Next(2), 0, sequence++, 1, 0);
                Add(pending, record);
                sorted.Insert(~sorted.BinarySearch(record), record);
            }

            Assert.Equal(sorted[0].Instant, pending.Earliest);
            var window = new Window(grid, sorted[0].Instant, sorted[0].Instant.After(lookahead));
            var due = sorted.TakeWhile(record => window.Holds(record.Instant)).ToList();
            Assert.Equal(due, Take(pending, window, pool).Order());
            sorted.RemoveRange(0, due.Count);
            Assert.Equal(sorted.Count * Stride, pending.Bytes);
            now = window.Start.Time;
        }
    }

    private static void Add(PendingEvents pending, EventRecord record)
    {
        var bytes = stackalloc byte[Stride];
        *(EventRecord*)bytes = record;
        pending.Add(bytes, bytes + Stride);
    }

    private static List<EventRecord> Take(PendingEvents pending, Window window, ChunkPool pool)
    {
        var (events, many) = (new EventBuffer(Stride), default(EventList));
        pending.Take(window, events, ref many);
        for (var chunk = many.Read(); chunk is not null; chunk = pool.Release(chunk))
        {
            events.AddAll(new ReadOnlySpan<byte>(Chunk.StartOf(chunk), (int)(chunk->End - Chunk.StartOf(chunk))));
        }

        return [.. Enumerable.Range(0, events.Count).Select(index => *(EventRecord*)(events.Start + (index * Stride)))];
    }
}
