using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Spread;

/// <summary>Makes an infected farm's direct and indirect contacts of one day.</summary>
internal sealed class ContactSender(Outbreak outbreak, ContactSpread[][] rulesBySource)
{
    /// <summary>A bound on what a movement chart can make of a rate.</summary>
    private const double MostContactsADay = 1e6;

    private readonly RecipientSearch search = new(outbreak);

    public void Send(TileStep step, Farm source, int day, double prevalence)
    {
        var chance = outbreak.Dice.For(Purpose.Contacts, day, source.Unit);
        foreach (var rule in rulesBySource[outbreak.Landscape.Types[source.Unit]])
        {
            if (!Sends(source, rule))
            {
                continue;
            }

            var goesByPrevalence = rule.Kind == ContactKind.Direct
                && outbreak.TypeOf(source.Unit).Disease?.Prevalence is not null;
            for (var left = CountContacts(source.Unit, rule, day, ref chance); left > 0; left--)
            {
                if (search.Choose(source.Unit, rule, ref chance) is not { } recipient)
                {
                    continue;
                }

                var isAdequate = chance.Happens(goesByPrevalence ? prevalence : rule.InfectionProbability);
                var arrivalDay = day + chance.Days(rule.Delay);
                step.Broadcast(new Contact(recipient, arrivalDay, rule.Kind, isAdequate));
                var exposure = new Exposure(arrivalDay, (Route)rule.Kind);
                outbreak.ExposureRows.AddExposure(step, recipient, exposure, isAdequate);
                if (isAdequate)
                {
                    step.Send(recipient, exposure);
                }
            }
        }
    }

    private bool Sends(Farm source, ContactSpread rule)
    {
        var isDirect = rule.Kind == ContactKind.Direct;
        var isInfectious = source.State switch
        {
            UnitState.Latent => isDirect && rule.LatentCanInfect,
            UnitState.Subclinical => rule.SubclinicalCanInfect,
            _ => true,
        };
        return isInfectious && !(isDirect && outbreak.Status.IsQuarantined(source.Unit));
    }

    private int CountContacts(int source, ContactSpread rule, int day, ref Chance chance)
    {
        var effect = outbreak.Zones.EffectOn(source);
        var inZone = rule.Kind == ContactKind.Direct ? effect?.DirectMovement : effect?.IndirectMovement;
        var movement = (inZone ?? rule.Movement).At(outbreak.Cases.DaysSinceFirstDetection(day));
        var rate = Math.Clamp(rule.Rate * movement, 0, MostContactsADay);
        return rule.IsRateFixed ? (int)(Math.Floor((day + 1) * rate) - Math.Floor(day * rate)) : chance.Count(rate);
    }
}
