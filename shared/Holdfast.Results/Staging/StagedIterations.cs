namespace Holdfast.Results.Staging;

/// <summary>
/// Reads staged rows back one iteration at a time, lowest first. An item is fetched only when its turn comes, so that
/// a backlog behind one long iteration does not have to fit in memory.
/// </summary>
internal sealed class StagedIterations(IRunStore store, IEnumerable<StagedRows> staged)
{
    private readonly List<Item> items = [.. staged.Select(rows => new Item(rows))];

    public List<string> Spent { get; } = [];

    /// <summary>The lowest iteration that is left, if any is.</summary>
    public int? Next => items.Count == 0 ? null : items.Min(item => item.Next);

    public List<StagedRows> Waiting => items.ConvertAll(item => item.Rows with { NextIteration = item.Next });

    public async Task<List<Segment>> Take(int iteration)
    {
        var taken = new List<Segment>();
        foreach (var item in items.FindAll(item => item.Next == iteration))
        {
            item.Unread ??= await Fetch(item);
            while (item.Unread.TryPeek(out var segment) && segment.Iteration == iteration)
            {
                taken.Add(item.Unread.Dequeue());
            }

            if (item.Unread.TryPeek(out var next))
            {
                item.Next = next.Iteration;
            }
            else
            {
                items.Remove(item);
                Spent.Add(item.Rows.Name);
            }
        }

        return taken;
    }

    private async Task<Queue<Segment>> Fetch(Item item)
    {
        var segments = Segment.ReadAll(await store.GetRows(item.Rows));
        return new(segments.Where(segment => segment.Iteration >= item.Next).OrderBy(segment => segment.Iteration));
    }

    private sealed class Item(StagedRows rows)
    {
        public StagedRows Rows => rows;

        public int Next { get; set; } = rows.NextIteration;

        public Queue<Segment>? Unread { get; set; }
    }
}
