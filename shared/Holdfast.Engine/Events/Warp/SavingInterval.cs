namespace Holdfast.Engine.Events.Warp;

/// <summary>
/// How many entries an entity does between two savings of its state. Saving costs S once in an interval of n, and a
/// rollback, which follows a share p of entries, repeats half an interval at a cost of E each. So n = √(2S / pE) is
/// best.
/// </summary>
internal sealed class SavingInterval
{
    /// <summary>One entry in this many is timed, and saves its state to be timed.</summary>
    private const int SampleEvery = 128;
    private const double WeightOfLatest = 0.1;

    private int entries;
    private int rollbacks;
    private double saveTicks;
    private double runTicks;
    private double rollbackShare;

    public int Entries { get; private set; } = 1;

    /// <returns>Whether to time this entry.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CountEntry() => ++entries >= SampleEvery;

    public void CountRollback() => rollbacks++;

    public void Record(long ticksToSave, long ticksToRun)
    {
        saveTicks += WeightOfLatest * (ticksToSave + 1 - saveTicks);
        runTicks += WeightOfLatest * (ticksToRun + 1 - runTicks);
        rollbackShare += WeightOfLatest * (((double)rollbacks / Math.Max(entries, 1)) - rollbackShare);
        entries = 0;
        rollbacks = 0;
        Entries = (int)Math.Clamp(Math.Sqrt(2 * saveTicks / ((rollbackShare * runTicks) + 1e-9)), 1, SampleEvery);
    }
}
