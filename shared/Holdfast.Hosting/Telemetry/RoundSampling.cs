using System.Numerics;

namespace Holdfast.Hosting;

/// <summary>
/// Which rounds are traced. Every process decides alike from the round's order. The coordinator traces every
/// round that any other process does, so no span lacks its parent.
/// </summary>
public static class RoundSampling
{
    private const int BitsKept = 4;

    /// <summary>An epoch's first 16 rounds, and then 8 in each doubling: 89 of the first 10,000.</summary>
    public static bool KeepsOrdinary(int round) =>
        BitOperations.Log2((uint)round) - BitOperations.TrailingZeroCount(round) < BitsKept;

    public static bool Keeps(RoundOpened round) =>
        KeepsOrdinary(round.Round)
        || round.Checkpoint is not null
        || round.Cut is { IsMove: true }
        || round.Orders.Any(order => order.Backup is not null || order.Rebuilt.Count > 0);

    public static bool IsEventful(RoundVoted verdict) =>
        verdict.Dissents.Count > 0 || verdict.Absent.Count > 0 || verdict.Failure is not null;
}
