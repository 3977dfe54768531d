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
        ReceiveContacts(contacts.Take(day), day);
        ReceiveContacts(step.Heard<Contact>(), day);
        foreach (var (unit, _, infection) in outbreak.IsKnown(day) ? outbreak.Given.On(day) : [])
        {
            if (infection.Route <= Route.Indirect)
            {
                var contact = new Contact(unit, day, (ContactKind)infection.Route, IsAdequate: true);
                ReceiveContacts([new Envelope<Contact>(unit, infection.Source, contact)], day);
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

        for (var type = 0; type < outbreak.Types.Length; type++)
        {
            var pair = Tallies.AirborneExposures(type);
            var adequate = step.Tallies[Tallies.AdequateAirborne(type)];
            Count(Route.Airborne, type, step.Tallies[pair], step.Tallies[pair + 1], adequate);
        }
    }

    public void SaveOrLoad(StateArchive state)
    {
        contacts.SaveOrLoad(state);
        airborne.SaveOrLoad(state);
        state.Keep(ref lastAdequateAirborneDay);
    }

    private void ReceiveContacts(ReadOnlySpan<Envelope<Contact>> sent, int day)
    {
        foreach (var envelope in sent)
        {
            var (recipient, arrivalDay, kind, isAdequate) = envelope.Message;
            if (arrivalDay > day)
            {
                contacts.Add(arrivalDay, envelope);
                continue;
            }

            var type = outbreak.Landscape.Types[recipient];
            var size = outbreak.Landscape.Sizes[recipient];
            Count((Route)kind, type, units: 1, size, adequate: isAdequate ? 1 : 0);
            log.Add(envelope.From, recipient, kind, day);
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
