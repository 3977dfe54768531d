namespace Holdfast.Results;

internal static class ReadAhead
{
    /// <summary>Gives each item's result in order, while those of the next few are on their way.</summary>
    public static async IAsyncEnumerable<TResult> Of<TItem, TResult>(
        IEnumerable<TItem> items,
        int depth,
        Func<TItem, Task<TResult>> start)
    {
        var started = new Queue<Task<TResult>>();
        foreach (var item in items)
        {
            started.Enqueue(start(item));
            if (started.Count >= depth)
            {
                yield return await started.Dequeue();
            }
        }

        while (started.TryDequeue(out var next))
        {
            yield return await next;
        }
    }
}
