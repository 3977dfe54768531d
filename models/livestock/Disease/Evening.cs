using Holdfast.Livestock.Collections;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Disease;

/// <summary>
/// Ends a day for a tile's farms: the day's control work takes effect, and exposures become infections.
/// </summary>
internal sealed class Evening(LivestockModel model, Outbreak outbreak, Farms farms, EntitySet entities)
{
    private readonly Calendar<int> exposed = new();

    /// <summary>The day's adequate exposures of the farm at hand.</summary>
    private readonly List<(Route Route, int Source)> arrived = [];

    public void Close(TileStep step, int day)
    {
        ApplyWork(day);
        var received = step.Received<Exposure>();
        for (int first = 0, next = 0; first < received.Length; first = next)
        {
            var farm = farms[received[first].To];
            for (; next < received.Length && received[next].To == farm.Unit; next++)
            {
                Receive(farm, received[next], day);
            }

            Resolve(step, farm, day);
        }

        foreach (var unit in exposed.Take(day))
        {
            Resolve(step, farms[unit], day);
        }

        if (outbreak.IsKnown(day))
        {
            InfectGiven(step, day);
        }
    }

    public void InfectGiven(TileStep step, int day)
    {
        foreach (var (unit, _, infection) in outbreak.Given.On(day))
        {
            if (entities.Contains(unit))
            {
                Count(step, farms[unit], Math.Max(1, day), infection.Route);
                farms[unit].Health.Begin(infection.Course);
                step.Broadcast(infection);
                farms.SetAlarm(farms[unit], day + 1);
            }
        }
    }

    /// <summary>Takes note of the exposures of a farm that was just loaded.</summary>
    public void Expect(Farm farm) => farm.Incoming?.ForEach(exposure => exposed.Add(exposure.ArrivalDay, farm.Unit));

    /// <summary>Adds the delayed exposures that arrive on the day.</summary>
    private void TakeDelayed(Farm farm, List<Exposure> incoming, List<int> senders, int day)
    {
        var kept = 0;
        for (var index = 0; index < incoming.Count; index++)
        {
            if (incoming[index].ArrivalDay == day)
            {
                arrived.Add((incoming[index].Route, senders[index]));
            }
            else
            {
                incoming[kept] = incoming[index];
                senders[kept++] = senders[index];
            }
        }

        incoming.RemoveRange(kept, incoming.Count - kept);
        senders.RemoveRange(kept, senders.Count - kept);
        farm.Incoming = kept > 0 ? incoming : null;
        farm.Senders = kept > 0 ? senders : null;
    }

    private void Receive(Farm farm, in Envelope<Exposure> sent, int day)
    {
        var exposure = sent.Message;
        if (exposure.ArrivalDay == day)
        {
            arrived.Add((exposure.Route, sent.From));
            return;
        }

        (farm.Incoming ??= []).Add(exposure);
        (farm.Senders ??= []).Add(sent.From);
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
            // The world has moved on to tomorrow's policy.
            var vaccine = model.PolicyOn(day).Types[outbreak.Landscape.Types[unit]].Vaccine;
            if (entities.Contains(unit) && vaccine is not null && vaccine.Takes(outbreak.Dice, day, unit))
            {
                var chance = outbreak.Dice.For(Purpose.Vaccine, day, unit);
                farms[unit].Health.Vaccinate(day, vaccine, ref chance);
                farms.SetAlarm(farms[unit], day + 1);
            }
        }
    }

    private void Resolve(TileStep step, Farm farm, int day)
    {
        if (farm.Incoming is { } incoming)
        {
            TakeDelayed(farm, incoming, farm.Senders!, day);
        }

        if (arrived.Count > 0 && !outbreak.IsKnown(day))
        {
            Expose(step, farm, day);
        }

        arrived.Clear();
    }

    private void Expose(TileStep step, Farm farm, int day)
    {
        var chance = outbreak.Dice.For(Purpose.Infection, day, farm.Unit);
        var chosen = chance.Pick(arrived.Count);
        if (!farm.Health.IsInfectedBy(day, ref chance))
        {
            return;
        }

        arrived.Sort(static (a, b) => a.Route != b.Route ? a.Route - b.Route : a.Source - b.Source);
        var (route, source) = arrived[chosen];
        Count(step, farm, day, route);
        if (farm.Health.Infect(day, outbreak.TypeOf(farm.Unit).Disease, ref chance))
        {
            step.Broadcast(new Infection(farm.Health.Course, source, route));
            farms.SetAlarm(farm, day + 1);
        }
    }

    private void Count(TileStep step, Farm farm, int day, Route route)
    {
        step.Enter(farm.Unit);
        outbreak.ExposureRows.AddInfection(step, day, route);
        if (route != Route.Index)
        {
            step.TallyPair(Tallies.Infections(farm.Type, route), 1, farm.Size);
        }
    }
}
