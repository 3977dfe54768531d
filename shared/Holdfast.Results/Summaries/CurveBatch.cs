namespace Holdfast.Results.Summaries;

/// <summary>
/// Moves a batch of iterations through their steps together, and describes each column at each step. The result does
/// not depend on how many threads share the work.
/// </summary>
internal sealed class CurveBatch(List<IterationCursor> running, int columns)
{
    private const int MostThreads = 8;

    private readonly Multiset[] sets = [.. Enumerable.Range(0, columns).Select(_ => new Multiset())];

    /// <summary>By thread and then by column.</summary>
    private readonly List<Change>[][] changes =
    [
        .. Enumerable.Range(0, Math.Min(Environment.ProcessorCount, MostThreads))
            .Select(_ => Enumerable.Range(0, columns).Select(_ => new List<Change>()).ToArray()),
    ];

    /// <summary>By column. Once every iteration has ended, it holds for all later steps.</summary>
    public Description[] Described { get; } = new Description[columns];

    /// <summary>How many iterations reached this step.</summary>
    public int Running => running.Count;

    public async Task Advance()
    {
        await OnEachThread(ReadRows);
        running.RemoveAll(cursor => cursor.HasEnded);
        await OnEachThread(ApplyChanges);
    }

    private Task OnEachThread(Func<int, Task> work)
    {
        // Waking a thread costs more than a few rows do.
        var isWorthSharing = running.Count * columns > 20_000;
        var parts = Enumerable.Range(0, changes.Length).Reverse();
        return Task.WhenAll(parts.Select(part => isWorthSharing && part > 0 ? Task.Run(() => work(part)) : work(part)));
    }

    private async Task ReadRows(int thread)
    {
        for (var place = thread; place < running.Count; place += changes.Length)
        {
            await running[place].Advance(changes[thread]);
        }
    }

    private Task ApplyChanges(int thread)
    {
        // Neighbouring columns share cache lines, so each thread takes several together.
        const int Together = 16;
        for (var first = thread * Together; first < columns; first += changes.Length * Together)
        {
            for (var column = first; column < Math.Min(columns, first + Together); column++)
            {
                Apply(column);
            }
        }

        return Task.CompletedTask;
    }

    private void Apply(int column)
    {
        var (set, hasChanged) = (sets[column], false);
        foreach (var ofThread in changes)
        {
            foreach (var (from, to) in ofThread[column])
            {
                set.Remove(from);
                set.Add(to);
                hasChanged = true;
            }

            ofThread[column].Clear();
        }

        if (hasChanged)
        {
            Described[column] = set.Describe();
        }
    }
}
