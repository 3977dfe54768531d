using Holdfast.Livestock.Collections;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Disease;

/// <summary>
/// Ends a day for a tile's farms: the day's control work takes effect, and exposures become infections.
/// </summary>
internal sealed class Evening(Outbreak outbreak, Farms farms, EntitySet entities)
{
    private readonly Calendar<int> exposed = new();

    public void Close(TileStep step, int day)
    {
        ApplyWork(day);
        foreach (var (unit, _, exposure) in step.Received<Exposure>())
        {
            (farms[unit].Incoming ??= []).Add(exposure);
            exposed.Add(exposure.ArrivalDay, unit);
        }

        foreach (var unit in exposed.Take(day))
        {
            step.Enter(unit);
            Resolve(step, farms[unit], day);
        }
    }

    /// <summary>Takes note of the exposures of a farm that was just loaded.</summary>
    public void Expect(Farm farm) => farm.Incoming?.ForEach(exposure => exposed.Add(exposure.ArrivalDay, farm.Unit));

    /// <summary>
    /// Removes the exposures that arrive on the day, and gives the route of one of them, if there are any.
    /// </summary>
    private static Route? TakeArrivals(Farm farm, int day, ref Chance chance)
    {
        if (farm.Incoming is not { } incoming)
        {
            return null;
        }

        Span<int> arrivals = [0, 0, 0];
        var kept = 0;
        for (var index = 0; index < incoming.Count; index++)
        {
            if (incoming[index].ArrivalDay == day)
            {
                arrivals[(int)incoming[index].Route]++;
            }
            else
            {
                incoming[kept++] = incoming[index];
            }
        }

        var arrived = incoming.Count - kept;
        incoming.RemoveRange(kept, arrived);
        farm.Incoming = kept > 0 ? incoming : null;
        if (arrived == 0)
        {
            return null;
        }

        var chosen = chance.Pick(arrived);
        return chosen < arrivals[0] ? Route.Direct
            : chosen < arrivals[0] + arrivals[1] ? Route.Indirect
            : Route.Airborne;
    }

    private void ApplyWork(int day)
    {
        foreach (var unit in outbreak.Status.DestroyedToday)
        {
            if (entities.Contains(unit))
            {
                farms[unit].Health.DestroyedFrom = day + 1;
                farms.SetAlarm(farms[unit], day + 1);
            }
        }

        foreach (var unit in outbreak.Status.VaccinatedToday)
        {
            if (entities.Contains(unit) && outbreak.TypeOf(unit).Vaccine is { } vaccine)
            {
                var chance = outbreak.Dice.For(Purpose.Vaccine, day, unit);
                farms[unit].Health.Vaccinate(day, vaccine, ref chance);
                farms.SetAlarm(farms[unit], day + 1);
            }
        }
    }

    private void Resolve(TileStep step, Farm farm, int day)
    {
        var chance = outbreak.Dice.For(Purpose.Infection, day, farm.Unit);
        if (TakeArrivals(farm, day, ref chance) is not { } route || !farm.Health.IsInfectedBy(day, ref chance))
        {
            return;
        }

        var landscape = outbreak.Landscape;
        step.TallyPair(Tallies.Infections(landscape.Types[farm.Unit], route), 1, landscape.Sizes[farm.Unit]);
        outbreak.ExposureRows.AddInfection(step, day, route);
        if (farm.Health.Infect(day, outbreak.TypeOf(farm.Unit).Disease, ref chance))
        {
            step.Broadcast(farm.Health.Course);
            farms.SetAlarm(farm, day + 1);
        }
    }
}
