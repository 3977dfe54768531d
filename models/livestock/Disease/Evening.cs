using System.Runtime.CompilerServices;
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
        var received = step.Received<Exposure>();
        for (int first = 0, next = 0; first < received.Length; first = next)
        {
            var farm = farms[received[first].To];
            var arrivals = default(Arrived);
            for (; next < received.Length && received[next].To == farm.Unit; next++)
            {
                Receive(farm, received[next].Message, day, ref arrivals);
            }

            Resolve(step, farm, day, ref arrivals);
        }

        foreach (var unit in exposed.Take(day))
        {
            var none = default(Arrived);
            Resolve(step, farms[unit], day, ref none);
        }
    }

    /// <summary>Takes note of the exposures of a farm that was just loaded.</summary>
    public void Expect(Farm farm) => farm.Incoming?.ForEach(exposure => exposed.Add(exposure.ArrivalDay, farm.Unit));

    /// <summary>Adds the delayed exposures that arrive on the day.</summary>
    private static void TakeDelayed(Farm farm, List<Exposure> incoming, int day, ref Arrived arrivals)
    {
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

        incoming.RemoveRange(kept, incoming.Count - kept);
        farm.Incoming = kept > 0 ? incoming : null;
    }

    private void Receive(Farm farm, Exposure exposure, int day, ref Arrived arrivals)
    {
        if (exposure.ArrivalDay == day)
        {
            arrivals[(int)exposure.Route]++;
            return;
        }

        (farm.Incoming ??= []).Add(exposure);
        exposed.Add(exposure.ArrivalDay, farm.Unit);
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

    private void Resolve(TileStep step, Farm farm, int day, ref Arrived arrivals)
    {
        if (farm.Incoming is { } incoming)
        {
            TakeDelayed(farm, incoming, day, ref arrivals);
        }

        var arrived = arrivals[0] + arrivals[1] + arrivals[2];
        if (arrived == 0)
        {
            return;
        }

        var chance = outbreak.Dice.For(Purpose.Infection, day, farm.Unit);
        var chosen = chance.Pick(arrived);
        if (!farm.Health.IsInfectedBy(day, ref chance))
        {
            return;
        }

        var route = chosen < arrivals[0] ? Route.Direct
            : chosen < arrivals[0] + arrivals[1] ? Route.Indirect
            : Route.Airborne;
        step.Enter(farm.Unit);
        step.TallyPair(Tallies.Infections(farm.Type, route), 1, farm.Size);
        outbreak.ExposureRows.AddInfection(step, day, route);
        if (farm.Health.Infect(day, outbreak.TypeOf(farm.Unit).Disease, ref chance))
        {
            step.Broadcast(farm.Health.Course);
            farms.SetAlarm(farm, day + 1);
        }
    }

    /// <summary>A farm's adequate exposures of one day, by route.</summary>
    [InlineArray(3)]
    private struct Arrived
    {
        private int first;
    }
}
