using Holdfast.Livestock.Draws;

namespace Holdfast.Livestock.Parameters;

/// <summary>How each iteration chooses the farms that are infected at its start.</summary>
/// <param name="Candidates">At least <paramref name="Count"/> units, in order.</param>
/// <param name="Weights">One for each candidate, above 0.</param>
internal sealed record IndexCaseRule(int Count, int[] Candidates, double[] Weights, UnitState State)
{
    /// <summary>
    /// The candidates race, each with an exponential time of its own (Efraimidis and Spirakis). So two arms with the
    /// same candidates get the same farms, and two with different ones get the same as often as they can.
    /// </summary>
    public List<int> Choose(Dice dice)
    {
        var first = new PriorityQueue<int, double>();
        for (var place = 0; place < Candidates.Length; place++)
        {
            var time = dice.For(Purpose.IndexCase, day: 0, Candidates[place]).Hazard() / Weights[place];
            if (first.Count < Count)
            {
                first.Enqueue(Candidates[place], -time);
            }
            else
            {
                first.EnqueueDequeue(Candidates[place], -time);
            }
        }

        return [.. first.UnorderedItems.Select(each => each.Element).Order()];
    }
}
