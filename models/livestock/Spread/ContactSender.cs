using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Spread;

/// <summary>Makes an infected farm's direct and indirect contacts of one day.</summary>
internal sealed class ContactSender(Outbreak outbreak, ContactSpread[][] rulesBySource)
{
    private readonly RecipientSearch search = new(outbreak);

    /// <summary>By source type and then by zone, made when first needed.</summary>
    private readonly Flow[]?[] flows = new Flow[rulesBySource.Length * outbreak.Zones.LevelCount][];

    public void Send(TileStep step, Farm source, int day, double prevalence)
    {
        var chance = outbreak.Dice.For(Purpose.Contacts, day, source.Unit);
        var rules = rulesBySource[source.Type];
        var group = source.Type * outbreak.Zones.LevelCount;
        var today = flows[group + outbreak.Zones.LevelOf(source.Unit)] ??= new Flow[rules.Length];
        for (var index = 0; index < rules.Length; index++)
        {
            var rule = rules[index];
            if (!Sends(source, rule))
            {
                continue;
            }

            ref var flow = ref today[index];
            if (flow.Day != day)
            {
                flow = FlowOf(source.Unit, rule, day);
            }

            var count = rule.IsRateFixed
                ? (int)(Math.Floor((day + 1) * flow.Rate) - Math.Floor(day * flow.Rate))
                : chance.Count(flow.Rate, flow.ChanceOfNone);
            for (; count > 0; count--)
            {
                MakeContact(step, source, rule, prevalence, ref chance);
            }
        }
    }

    private void MakeContact(TileStep step, Farm source, ContactSpread rule, double prevalence, ref Chance chance)
    {
        if (search.Choose(source.Unit, rule, ref chance) is not { } recipient)
        {
            return;
        }

        var goesByPrevalence = rule.GoesByPrevalence(outbreak.Types[source.Type]);
        var isAdequate = chance.Happens(goesByPrevalence ? prevalence : rule.InfectionProbability);
        var exposure = new Exposure(step.Number + chance.Days(rule.Delay), (Route)rule.Kind);

        // In a known past, the contacts that infect are among the given infections.
        if (isAdequate && outbreak.IsKnown(exposure.ArrivalDay))
        {
            return;
        }

        var contact = new Contact(recipient, exposure.ArrivalDay, rule.Kind, isAdequate);
        step.ReportContact(outbreak.Landscape, contact);
        outbreak.ExposureRows.AddExposure(step, recipient, exposure, isAdequate);
        if (isAdequate)
        {
            step.Send(recipient, exposure);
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

    private Flow FlowOf(int source, ContactSpread rule, int day)
    {
        var rate = rule.RateOn(outbreak.Cases.DaysSinceFirstDetection(day), outbreak.Zones.EffectOn(source));
        return new Flow(day, rate, PortableMath.Exp(-rate));
    }

    /// <summary>A rule's contacts on one day, which are alike for all farms of one type in one zone.</summary>
    private readonly record struct Flow(int Day, double Rate, double ChanceOfNone);
}
