using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Outputs;

namespace Holdfast.Livestock.Spread;

/// <summary>
/// Makes an infectious farm's airborne exposures of one day. Nearly every trial fails, so it draws how far it is to
/// the next that might not, and counts the rest from the plume.
/// </summary>
internal sealed class AirborneSender(Outbreak outbreak, SpreadRules rules, int mostTargetsKept)
{
    /// <summary>From this probability on, skipping saves nothing.</summary>
    private const double LikelyEnoughToTryAll = 0.5;

    private readonly PlumeSurvey survey = new(outbreak, rules, mostTargetsKept);
    private readonly SortedList<int, DelayedAirborne> byArrival = [];

    /// <summary>The recipients of the adequate exposures under the rule at hand.</summary>
    private readonly List<int> reached = [];
    private Chance chance;

    public void StartDay(Farms farms) => survey.StartDay(farms);

    public void Send(TileStep step, Farm source, int day, double prevalence)
    {
        var own = rules.Airborne[source.Type];
        chance = outbreak.Dice.For(Purpose.Airborne, day, source.Unit);
        for (var index = 0; index < own.Length; index++)
        {
            reached.Clear();
            var shedding = new Shedding(source.Unit, own[index], source.SizeFactor * prevalence);
            if (outbreak.Dice.IsFixed || own[index].FixedDelayDays is not { } delay)
            {
                TryEveryUnit(step, shedding, day);
                continue;
            }

            source.Plumes ??= new Plume[own.Length];
            ref var plume = ref source.Plumes[index];
            survey.Prepare(ref plume, source.Unit, own[index]);

            var arrivalDay = day + delay;
            var hazard = chance.Hazard();
            if (hazard <= MostCost(shedding.Strength, plume.SumOfWeights, plume.GreatestWeight))
            {
                SkipThrough(step, shedding, plume, arrivalDay, hazard);
            }

            Count(step, day, new(arrivalDay, own[index].Recipient, plume.Units, reached.Count, plume.Animals));
            if (outbreak.ExposureRows.AreWanted(step))
            {
                WriteEveryUnit(step, shedding, new Exposure(arrivalDay, Route.Airborne));
            }
        }
    }

    /// <summary>What some targets can use up of a draw, or infinity if one of them is tried anyway.</summary>
    private static double MostCost(double strength, double sumOfWeights, double greatestWeight) =>
        strength * greatestWeight < LikelyEnoughToTryAll
            ? strength * sumOfWeights * (1 + (strength * greatestWeight))
            : double.PositiveInfinity;

    private static void Count(TileStep step, int day, DelayedAirborne exposures)
    {
        if (exposures.ArrivalDay == day)
        {
            step.TallyPair(Tallies.Exposures(exposures.Type, Route.Airborne), exposures.Units, exposures.Animals);
            step.Tally(Tallies.AdequateExposures(exposures.Type, Route.Airborne), exposures.Adequate);
        }
        else if (exposures.Units > 0)
        {
            step.Broadcast(exposures);
        }
    }

    private void WriteEveryUnit(TileStep step, Shedding shedding, Exposure exposure)
    {
        foreach (var (unit, _) in survey.Downwind(shedding.Source, shedding.Rule))
        {
            if (!outbreak.Status.IsDestroyed(unit))
            {
                outbreak.ExposureRows.AddExposure(step, unit, exposure, reached.Contains(unit));
            }
        }
    }

    /// <summary>
    /// The plain way, for fixed draws, and for random delays, where each exposure needs a draw of its own.
    /// </summary>
    private void TryEveryUnit(TileStep step, Shedding shedding, int day)
    {
        byArrival.Clear();
        foreach (var neighbour in survey.Downwind(shedding.Source, shedding.Rule))
        {
            if (outbreak.Status.IsDestroyed(neighbour.Unit))
            {
                continue;
            }

            var arrivalDay = day + chance.Days(shedding.Rule.Delay);
            var factor = shedding.Strength * shedding.Rule.ProbabilityAt(neighbour.Distance);
            var adequate = Try(step, neighbour.Unit, factor * rules.SizeFactors[neighbour.Unit], arrivalDay) ? 1 : 0;
            outbreak.ExposureRows.AddExposure(step, neighbour.Unit, new(arrivalDay, Route.Airborne), adequate > 0);
            var (_, _, units, earlierAdequate, animals) = byArrival.GetValueOrDefault(arrivalDay);
            byArrival[arrivalDay] = new DelayedAirborne(
                arrivalDay,
                shedding.Rule.Recipient,
                units + 1,
                earlierAdequate + adequate,
                animals + outbreak.Landscape.Sizes[neighbour.Unit]);
        }

        for (var index = 0; index < byArrival.Count; index++)
        {
            Count(step, day, byArrival.GetValueAtIndex(index));
        }
    }

    /// <summary>
    /// Each unit uses up some of an exponential draw, and the one that exhausts it is tried. A cost of p(1 + p) makes
    /// that at least as likely as the unit's probability p, and the trial then corrects to exactly p.
    /// </summary>
    private void SkipThrough(TileStep step, in Shedding shedding, in Plume plume, int arrivalDay, double hazard)
    {
        var weightLeft = plume.SumOfWeights;
        foreach (var (unit, weight) in survey.TargetsOf(plume, shedding.Source, shedding.Rule))
        {
            var probability = shedding.Strength * weight;
            weightLeft -= weight;
            if (probability >= LikelyEnoughToTryAll)
            {
                Try(step, unit, probability, arrivalDay);
                continue;
            }

            var cost = probability * (1 + probability);
            hazard -= cost;
            if (hazard < 0)
            {
                Try(step, unit, probability / (1 - PortableMath.Exp(-cost)), arrivalDay);
                hazard = chance.Hazard();
                if (hazard > MostCost(shedding.Strength, weightLeft, plume.GreatestWeight))
                {
                    return;
                }
            }
        }
    }

    /// <returns>Whether the exposure is adequate.</returns>
    private bool Try(TileStep step, int recipient, double probability, int arrivalDay)
    {
        if (outbreak.Status.IsDestroyed(recipient) || !chance.Happens(probability))
        {
            return false;
        }

        step.Send(recipient, new Exposure(arrivalDay, Route.Airborne));
        reached.Add(recipient);
        return true;
    }

    /// <param name="Strength">The source's size factor times its prevalence.</param>
    private readonly record struct Shedding(int Source, AirborneRule Rule, double Strength);
}
