namespace Holdfast.Results.Summaries;

/// <summary>
/// Iterations are summarised in batches of nearly equal size, so that memory does not grow with their number.
/// </summary>
internal static class Batches
{
    public static IEnumerable<int> SizesOf(int iterations, int mostInABatch)
    {
        var batches = ((iterations - 1) / mostInABatch) + 1;
        var (size, larger) = Math.DivRem(iterations, batches);
        return Enumerable.Range(0, batches).Select(batch => batch < larger ? size + 1 : size);
    }
}
