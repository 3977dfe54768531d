namespace Holdfast.Engine.Events.Statistics;

/// <summary>One shard's part of a statistic. Parts add up to the same in any order.</summary>
internal abstract class Total
{
    public abstract void Add(double time, long value);

    /// <summary>Saves it, or adds a saved one to it.</summary>
    public abstract void SaveOrAdd(StateArchive archive);

    /// <summary>Its metrics in the order that the model declared them, with NaN for one that has no value.</summary>
    public abstract IEnumerable<double> Measure(double end);

    public static void SaveOrAdd(ref long count, StateArchive archive)
    {
        var other = count;
        archive.Keep(ref other);
        count += archive.IsLoading ? other : 0;
    }
}

internal sealed class CounterTotal(double warmUp) : Total
{
    private long count;

    public long Count => count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(double time, long value) => count += time >= warmUp ? value : 0;

    public override void SaveOrAdd(StateArchive archive) => SaveOrAdd(ref count, archive);

    public override IEnumerable<double> Measure(double end) =>
        [count, end > warmUp ? count / (end - warmUp) : double.NaN];
}

/// <summary>
/// A change lasts from its time to the end, so the area under the level is a sum over the changes. That takes no
/// running level, which no one shard could know.
/// </summary>
internal sealed class LevelTotal(double warmUp) : Total
{
    private readonly ExactSum changes = new();
    private readonly ExactSum areaBeforeChanges = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(double time, long value)
    {
        var change = BitConverter.Int64BitsToDouble(value);
        changes.Add(change);
        areaBeforeChanges.Add(time > warmUp ? change * (time - warmUp) : 0);
    }

    public override void SaveOrAdd(StateArchive archive)
    {
        changes.SaveOrAdd(archive);
        areaBeforeChanges.SaveOrAdd(archive);
    }

    public override IEnumerable<double> Measure(double end) =>
        [end > warmUp ? changes.Round() - (areaBeforeChanges.Round() / (end - warmUp)) : double.NaN];
}
