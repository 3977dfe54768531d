namespace Holdfast.Results.Summaries;

/// <summary>
/// Moves a batch of iterations through their steps together, and describes each column at each step. The result does
/// not depend on how many threads share the work.
/// </summary>
internal sealed class CurveBatch(List<IterationCursor> running, ValueGrid grid)
{
    private const int MostThreads = 8;

    /// <summary>One for each thread.</summary>
    private readonly Ranks[] ranks =
        [.. Enumerable.Range(0, Math.Min(Environment.ProcessorCount, MostThreads)).Select(_ => new Ranks())];

    /// <summary>By column. Once every iteration has ended, it holds for all later steps.</summary>
    public Description[] Described { get; } = new Description[grid.Columns];

    /// <summary>How many iterations reached this step.</summary>
    public int Running => running.Count;

    public async Task Advance()
    {
        await OnEachThread(ReadRows);
        running.RemoveAll(cursor => cursor.HasEnded);
        await OnEachThread(Describe);
    }

    private Task OnEachThread(Func<int, Task> work)
    {
        // Waking a thread costs more than a few rows do.
        var isWorthSharing = running.Count * grid.Columns > 10_000;
        var parts = Enumerable.Range(0, ranks.Length).Reverse();
        return Task.WhenAll(parts.Select(part => isWorthSharing && part > 0 ? Task.Run(() => work(part)) : work(part)));
    }

    private async Task ReadRows(int thread)
    {
        var end = running.Count * (thread + 1) / ranks.Length;
        for (var place = running.Count * thread / ranks.Length; place < end; place++)
        {
            await running[place].Advance();
        }
    }

    private Task Describe(int thread)
    {
        for (var column = thread; column < grid.Columns; column += ranks.Length)
        {
            if (grid.TakeChange(column))
            {
                Described[column] = Description.Of(grid[column], ranks[thread]);
            }
        }

        return Task.CompletedTask;
    }
}
