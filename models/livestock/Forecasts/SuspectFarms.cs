using Holdfast.Livestock.Draws;

namespace Holdfast.Livestock.Forecasts;

/// <summary>
/// Proposes undetected farms that may have infected a case: those that the cases reach, since distance works both ways,
/// and those that sent them animals.
/// </summary>
internal sealed class SuspectFarms
{
    private readonly WeightedUnits ofThePrior;
    private readonly WeightedUnits suspects;

    public SuspectFarms(Evidence evidence)
    {
        ofThePrior = evidence.Prior.Farms;
        var weights = new SortedDictionary<int, double>();
        void Add(int unit, double weight) => weights[unit] = weights.GetValueOrDefault(unit) + weight;

        foreach (var targets in evidence.Cases.Select(unit => evidence.ReachOf(unit).Targets))
        {
            foreach (var (place, unit) in targets.All.Index())
            {
                Add(unit, targets.ChanceAt(place));
            }
        }

        var senders = ListSenders(evidence);
        senders.ForEach(unit => Add(unit, (double)evidence.Cases.Length / senders.Count));
        suspects = new WeightedUnits([.. weights.Keys], [.. weights.Values]);
    }

    /// <summary>For an index case, half come from its prior, which may allow none of the suspects.</summary>
    public int? Pick(bool isIndex, ref Chance chance) =>
        (isIndex && chance.Happens(0.5) ? ofThePrior : suspects).Pick(chance.Uniform());

    public double ChanceOf(int unit, bool isIndex) =>
        isIndex ? (suspects.ChanceOf(unit) + ofThePrior.ChanceOf(unit)) / 2 : suspects.ChanceOf(unit);

    private static List<int> ListSenders(Evidence evidence)
    {
        var model = evidence.Model;
        var senders = new List<int>();
        for (var unit = 0; model.Scenario.Movements is { } schedule && unit < model.EntityCount; unit++)
        {
            var canBeUnseen = !evidence.IsCase(unit) && model.DiseaseOf(unit) is not null;
            foreach (var movement in canBeUnseen ? schedule.From(unit, 1, evidence.Timeline.Until) : [])
            {
                senders.AddRange(evidence.IsCase(movement.Recipient) ? [unit] : []);
            }
        }

        return senders;
    }
}
