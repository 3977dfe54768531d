using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Outputs;

namespace Holdfast.Livestock.Spread;

/// <summary>Makes an infectious farm's local spread of one day. Only adequate exposures are counted.</summary>
internal sealed class KernelSender(Outbreak outbreak)
{
    private readonly KernelSearch search = new(outbreak.Landscape);

    public void Send(TileStep step, Farm source, int day)
    {
        var rules = outbreak.Policy.Spread.Local[source.Type];
        if (rules.Length == 0 || outbreak.IsKnown(day))
        {
            return;
        }

        var chance = outbreak.Dice.For(Purpose.LocalSpread, day, source.Unit);
        var exposure = new Exposure(day, Route.Local);
        foreach (var rule in rules)
        {
            var reached = outbreak.Dice.IsFixed
                ? TryEveryUnit(source.Unit, rule)
                : search.Find(source.Unit, rule, factor: 1, ref chance);
            foreach (var unit in reached)
            {
                if (unit != source.Unit && !outbreak.Status.IsDestroyed(unit))
                {
                    step.Send(unit, exposure);
                    var animals = outbreak.Landscape.Sizes[unit];
                    step.TallyPair(Tallies.Exposures(rule.Spread.Recipient, Route.Airborne), 1, animals);
                    step.Tally(Tallies.AdequateExposures(rule.Spread.Recipient, Route.Airborne), 1);
                    outbreak.ExposureRows.AddExposure(step, unit, exposure, isAdequate: true);
                }
            }
        }
    }

    private List<int> TryEveryUnit(int source, KernelRule rule) =>
    [
        .. outbreak.Landscape.Trees[rule.Spread.Recipient].Units.Where(
            unit => outbreak.Parameters.FixedRandom < 1 - PortableMath.Exp(-search.HazardBetween(source, unit, rule))),
    ];
}
