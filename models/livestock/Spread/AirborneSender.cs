using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Outputs;

namespace Holdfast.Livestock.Spread;

/// <summary>
/// Makes an infectious farm's airborne exposures of one day. Nearly every trial fails, so it draws how far it is to
/// the next that might not, and counts the rest from the plume.
/// </summary>
internal sealed class AirborneSender(Outbreak outbreak, SpreadRules rules)
{
    /// <summary>From this probability on, skipping saves nothing.</summary>
    private const double LikelyEnoughToTryAll = 0.5;

    private readonly PlumeSurvey survey = new(outbreak, rules.SizeFactors);
    private readonly SortedList<int, DelayedAirborne> byArrival = [];

    /// <summary>The recipients of the adequate exposures under the rule at hand.</summary>
    private readonly List<int> reached = [];
    private Chance chance;

    public void Send(TileStep step, Farm source, int day, double prevalence)
    {
        var own = rules.Airborne[outbreak.Landscape.Types[source.Unit]];
        chance = outbreak.Dice.For(Purpose.Airborne, day, source.Unit);
        for (var index = 0; index < own.Length; index++)
        {
            reached.Clear();
            var shedding = new Shedding(source.Unit, own[index], rules.SizeFactors[source.Unit] * prevalence);
            if (outbreak.Dice.IsFixed || own[index].Delay is not FixedValue)
            {
                TryEveryUnit(step, shedding, day);
                continue;
            }

            source.Plumes ??= new Plume[own.Length];
            ref var plume = ref source.Plumes[index];
            survey.BringUpToDate(ref plume, source.Unit, own[index], day);
            var arrivalDay = day + chance.Days(own[index].Delay);
            var adequate = SkipThrough(step, shedding, plume, arrivalDay);
            Count(step, day, new(arrivalDay, own[index].Recipient, plume.Units, adequate, plume.Animals));
            if (outbreak.ExposureRows.AreWanted(step))
            {
                WriteEveryUnit(step, shedding, new Exposure(arrivalDay, Route.Airborne));
            }
        }
    }

    private static void Count(TileStep step, int day, DelayedAirborne exposures)
    {
        if (exposures.ArrivalDay == day)
        {
            step.TallyPair(Tallies.AirborneExposures(exposures.Type), exposures.Units, exposures.Animals);
            step.Tally(Tallies.AdequateAirborne(exposures.Type), exposures.Adequate);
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
            var adequate = Try(step, shedding, neighbour, arrivalDay, chanceOfBeingTried: 1);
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
    /// that at least as likely as the band's bound p, and the trial then corrects to the unit's own probability.
    /// </summary>
    /// <returns>How many exposures were adequate.</returns>
    private int SkipThrough(TileStep step, Shedding shedding, in Plume plume, int arrivalDay)
    {
        var adequate = 0;
        var hazard = chance.Hazard();
        var greatest = shedding.Strength * plume.GreatestBound;
        if (greatest < LikelyEnoughToTryAll && hazard > shedding.Strength * plume.SumOfBounds * (1 + greatest))
        {
            return 0;
        }

        for (var band = 0; band < Plume.BandCount; band++)
        {
            var (units, bound) = (plume.Bands[band].Units, shedding.Strength * plume.Bands[band].Bound);
            if (bound >= LikelyEnoughToTryAll)
            {
                foreach (var neighbour in survey.Downwind(shedding.Source, shedding.Rule, band))
                {
                    adequate += Try(step, shedding, neighbour, arrivalDay, chanceOfBeingTried: 1);
                }
            }
            else if (bound > 0)
            {
                var cost = bound * (1 + bound);
                var members = hazard < cost * units ? survey.Downwind(shedding.Source, shedding.Rule, band) : [];
                while (hazard < cost * units)
                {
                    var skipped = Math.Min((int)(hazard / cost), units - 1);
                    var chanceOfBeingTried = 1 - PortableMath.Exp(-cost);
                    adequate += Try(step, shedding, members[^(units - skipped)], arrivalDay, chanceOfBeingTried);
                    units -= skipped + 1;
                    hazard = chance.Hazard();
                }

                hazard -= cost * units;
            }
        }

        return adequate;
    }

    /// <returns>1 if the exposure is adequate, or else 0.</returns>
    private int Try(TileStep step, Shedding shedding, Neighbour recipient, int arrivalDay, double chanceOfBeingTried)
    {
        var probability =
            shedding.Strength * shedding.Rule.ProbabilityAt(recipient.Distance) * rules.SizeFactors[recipient.Unit];
        if (outbreak.Status.IsDestroyed(recipient.Unit) || !chance.Happens(probability / chanceOfBeingTried))
        {
            return 0;
        }

        step.Send(recipient.Unit, new Exposure(arrivalDay, Route.Airborne));
        reached.Add(recipient.Unit);
        return 1;
    }

    /// <param name="Strength">The source's size factor times its prevalence.</param>
    private readonly record struct Shedding(int Source, AirborneRule Rule, double Strength);
}
