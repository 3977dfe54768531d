using System.Runtime.InteropServices;

namespace Holdfast.Results.Summaries;

/// <summary>Moves a batch of iterations through their steps together, and describes each column at each step.</summary>
internal sealed class CurveBatch(List<IterationCursor> running, ValueGrid grid, RankSelector ranks)
{
    private readonly Dictionary<ulong, int> firstWithHash = [];

    /// <summary>By column. Once every iteration has ended, it holds for all later steps.</summary>
    public ColumnStatistics[] Statistics { get; } = new ColumnStatistics[grid.Columns];

    /// <summary>How many iterations reached this step.</summary>
    public int Running => running.Count;

    public async ValueTask AdvanceTo(double step)
    {
        for (var place = 0; (place = AdvanceFrom(place, step)) < running.Count;)
        {
            await running[place].LoadNext();
        }

        running.RemoveAll(cursor => cursor.HasEnded);
        Describe();
    }

    /// <returns>The first cursor that has to load a group.</returns>
    private int AdvanceFrom(int place, double step)
    {
        while (place < running.Count && running[place].TryAdvanceTo(step))
        {
            place++;
        }

        return place;
    }

    /// <summary>Many columns repeat another, as a total with one cause does, and are described only once.</summary>
    private void Describe()
    {
        firstWithHash.Clear();
        for (var column = 0; column < grid.Columns; column++)
        {
            if (!grid.TakeChange(column))
            {
                continue;
            }

            var bytes = MemoryMarshal.AsBytes(grid[column]);
            var hash = XxHash3.HashToUInt64(bytes);
            var isRepeat = firstWithHash.TryGetValue(hash, out var first)
                && bytes.SequenceEqual(MemoryMarshal.AsBytes(grid[first]));
            Statistics[column] = isRepeat ? Statistics[first] : ColumnStatistics.Of(grid[column], ranks);
            firstWithHash.TryAdd(hash, column);
        }
    }
}
