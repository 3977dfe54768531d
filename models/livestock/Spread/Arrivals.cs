using Holdfast.Livestock.Collections;
using Holdfast.Livestock.Control.Tracing;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Spread;

/// <summary>The world's view of exposures: it counts them as they arrive, and knows what is still in transit.</summary>
internal sealed class Arrivals(Outbreak outbreak, ContactLog log)
{
    private readonly Calendar<Envelope<Contact>> contacts = new();
    private readonly Calendar<DelayedAirborne> airborne = new();
    private int lastAdequateAirborneDay;

    public bool IsAnyInTransit => !contacts.IsEmpty || !airborne.IsEmpty;

    public bool MayInfectAfter(int day) => !contacts.IsEmpty || lastAdequateAirborneDay > day;

    public void Receive(WorldStep step, int day)
    {
        foreach (var (_, source, contact) in contacts.Take(day))
        {
            CountAndLog(source, contact, day);
        }

        foreach (var envelope in step.Heard<Contact>())
        {
            if (envelope.Message.ArrivalDay > day)
            {
                contacts.Add(envelope.Message.ArrivalDay, envelope);
            }
            else
            {
                // Its sender has tallied it.
                log.Add(envelope.From, envelope.Message.Recipient, envelope.Message.Kind, day);
            }
        }

        foreach (var (unit, _, infection) in outbreak.IsKnown(day) ? outbreak.Given.On(day) : [])
        {
            if (infection.Route <= Route.Indirect)
            {
                CountAndLog(infection.Source, new(unit, day, (ContactKind)infection.Route, IsAdequate: true), day);
            }
        }

        foreach (var (_, _, delayed) in step.Heard<DelayedAirborne>())
        {
            airborne.Add(delayed.ArrivalDay, delayed);
            if (delayed.Adequate > 0)
            {
                lastAdequateAirborneDay = Math.Max(lastAdequateAirborneDay, delayed.ArrivalDay);
            }
        }

        foreach (var due in airborne.Take(day))
        {
            Count(Route.Airborne, due.Type, due.Units, due.Animals, due.Adequate);
        }

        CountTallies(step.Tallies);
    }

    public void SaveOrLoad(StateArchive state)
    {
        contacts.SaveOrLoad(state);
        airborne.SaveOrLoad(state);
        state.Keep(ref lastAdequateAirborneDay);
    }

    private void CountAndLog(int source, Contact contact, int day)
    {
        var (recipient, _, kind, isAdequate) = contact;
        var landscape = outbreak.Landscape;
        Count((Route)kind, landscape.Types[recipient], units: 1, landscape.Sizes[recipient], isAdequate ? 1 : 0);
        log.Add(source, recipient, kind, day);
    }

    private void CountTallies(ReadOnlySpan<long> tallies)
    {
        for (var type = 0; type < outbreak.Types.Length; type++)
        {
            for (var route = Route.Direct; route <= Route.Airborne; route++)
            {
                var pair = Tallies.Exposures(type, route);
                Count(route, type, tallies[pair], tallies[pair + 1], tallies[Tallies.AdequateExposures(type, route)]);
            }
        }
    }

    private void Count(Route route, int type, long units, long animals, long adequate)
    {
        outbreak.Variables.Exposures.Add(outbreak.Ledger, (int)route, type, units, animals);
        if (adequate > 0)
        {
            outbreak.Variables.AdequateExposures.Add(outbreak.Ledger, (int)route, type, adequate, 0);
        }
    }
}
