using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Control.Destruction;

/// <summary>
/// Packs a request's reason, type and day into one number, in the scenario's order. Lower goes first.
/// </summary>
internal sealed class DestructionPriority(DestructionProgramme programme)
{
    private const int ReasonBits = 3;
    private const int TypeBits = 8;

    /// <summary>Enough for <see cref="LivestockParameters.MostDays"/>.</summary>
    private const int DayBits = 20;

    private readonly DestructionCriterion[] criteria = [.. programme.Criteria];
    private readonly int[] rankOfReason = Ranks([.. programme.ReasonOrder.Select(reason => (int)reason)]);
    private readonly int[] rankOfType = Ranks([.. programme.TypeOrder]);

    public int Of(DestructionReason reason, int type, int day)
    {
        var key = 0;
        foreach (var criterion in criteria)
        {
            key = criterion switch
            {
                DestructionCriterion.Reason => (key << ReasonBits) | rankOfReason[(int)reason],
                DestructionCriterion.ProductionType => (key << TypeBits) | rankOfType[type],
                _ => (key << DayBits) | day,
            };
        }

        return key;
    }

    private static int[] Ranks(int[] order) =>
        [.. Enumerable.Range(0, order.Length).Select(item => Array.IndexOf(order, item))];
}
