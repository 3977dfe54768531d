using Holdfast.Engine.Partitioning;

namespace Holdfast.Engine;

/// <summary>
/// Finds each tile's share of a shard's work, by reading the clock whenever another tile's entity acts. Where that
/// would be felt, only some steps are timed. A shard that is alone has nothing to balance, and times none.
/// </summary>
/// <param name="readClock">In nanoseconds. Null to time nothing.</param>
public sealed class TileMeter(ShardLayout layout, Func<long>? readClock)
{
    private const int NoTile = -1;

    /// <summary>A reading costs about 40 ns, and this much work must pay for each.</summary>
    private const long NanosecondsPerReading = 10_000;
    private const int MostStepsSkipped = 1000;

    private readonly Tiling tiling = layout.Tiling;
    private readonly long[] nanoseconds = new long[layout.Tiling.Count];
    private readonly bool isOn = readClock is not null && layout.ShardCount > 1;
    private int tile = NoTile;
    private long enteredAt;
    private long beganAt;
    private long readings;
    private long stepsToSkip;

    internal bool IsTiming { get; private set; }

    /// <summary>Shares out some seconds as the time since the last call was shared.</summary>
    /// <returns>A part for each of the shard's tiles, in order, or nothing if none was timed.</returns>
    public float[] Apportion(double seconds)
    {
        var total = nanoseconds.Sum();
        var parts = new List<float>();
        for (var each = 0; total > 0 && each < nanoseconds.Length; each++)
        {
            if (layout.ShardOfTile[each] == layout.Shard)
            {
                parts.Add((float)(seconds * nanoseconds[each] / total));
            }
        }

        Array.Clear(nanoseconds);
        stepsToSkip = 0;
        return [.. parts];
    }

    internal void BeginStep()
    {
        IsTiming = isOn && stepsToSkip-- <= 0;
        if (IsTiming)
        {
            beganAt = readClock!();
            readings = 2;
        }
    }

    internal bool ShareATile(int entity, int other) => tiling.TileOf(entity) == tiling.TileOf(other);

    internal void Enter(int entity) => SwitchTo(tiling.TileOf(entity));

    /// <summary>What follows is no one tile's work.</summary>
    internal void Leave() => SwitchTo(NoTile);

    internal void EndTiles()
    {
        if (IsTiming)
        {
            Leave();
            var taken = Math.Max(1, readClock!() - beganAt);
            stepsToSkip = Math.Min(MostStepsSkipped, readings * NanosecondsPerReading / taken);
            IsTiming = false;
        }
    }

    private void SwitchTo(int next)
    {
        if (next == tile)
        {
            return;
        }

        var now = readClock!();
        if (tile != NoTile)
        {
            nanoseconds[tile] += now - enteredAt;
        }

        tile = next;
        enteredAt = now;
        readings++;
    }
}
