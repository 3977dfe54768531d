using System.Runtime.CompilerServices;

namespace Holdfast.Engine.Events.Warp;

/// <summary>
/// How many deeds an entity does between two savings of its state. Saving costs S once in an interval of n, and a
/// rollback, which follows a share p of deeds, repeats half an interval at a cost of E each. So n = √(2S / pE) is best.
/// </summary>
internal sealed class SavingInterval
{
    /// <summary>One deed in this many is timed, and saves its state to be timed.</summary>
    private const int SampleEvery = 128;
    private const double WeightOfLatest = 0.1;

    private int deeds;
    private int rollbacks;
    private double saveTicks;
    private double deedTicks;
    private double rollbackShare;

    public int Deeds { get; private set; } = 1;

    /// <returns>Whether to time this deed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CountDeed() => ++deeds >= SampleEvery;

    public void CountRollback() => rollbacks++;

    public void Record(long ticksToSave, long ticksToRun)
    {
        saveTicks += WeightOfLatest * (ticksToSave + 1 - saveTicks);
        deedTicks += WeightOfLatest * (ticksToRun + 1 - deedTicks);
        rollbackShare += WeightOfLatest * (((double)rollbacks / Math.Max(deeds, 1)) - rollbackShare);
        deeds = 0;
        rollbacks = 0;
        Deeds = (int)Math.Clamp(Math.Sqrt(2 * saveTicks / ((rollbackShare * deedTicks) + 1e-9)), 1, SampleEvery);
    }
}
