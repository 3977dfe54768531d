using Holdfast.Livestock.Control;
using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Spread;

/// <summary>Makes an infected farm's recorded movements of one day. Each is a direct contact with no delay.</summary>
internal sealed class MovementSender(Outbreak outbreak, MovementSchedule? schedule)
{
    private const UnitFlags Barring = UnitFlags.Quarantined | UnitFlags.Destroyed;

    public void Send(TileStep step, Farm source, int day)
    {
        if (schedule is null || outbreak.Status.IsQuarantined(source.Unit))
        {
            return;
        }

        var rules = outbreak.Parameters.Movements!;
        var canInfect = source.State switch
        {
            UnitState.Latent => rules.LatentCanInfect,
            UnitState.Subclinical => rules.SubclinicalCanInfect,
            _ => true,
        };
        var chance = outbreak.Dice.For(Purpose.Movements, day, source.Unit);
        foreach (var (_, recipient, animals) in schedule.From(source.Unit, day, day))
        {
            // Both are always drawn, so that arms with different standstills keep their common random numbers.
            var goesAhead = chance.Happens(ShareAllowed(source, recipient, day));
            var isAdequate = chance.Happens(rules.ProbabilityFor(animals)) && canInfect;
            if (goesAhead)
            {
                Move(step, recipient, new Exposure(day, Route.Movement), isAdequate);
            }
        }
    }

    private double ShareAllowed(Farm source, int recipient, int day) =>
        outbreak.Status.HasAny(recipient, Barring) || !outbreak.Zones.AllowsMovement(source.Unit, recipient)
            ? 0
            : outbreak.Policy.ShareOfMovements(
                source.Type,
                outbreak.Landscape.Types[recipient],
                outbreak.Zones.EffectOn(source.Unit),
                outbreak.Cases.DaysSinceFirstDetection(day));

    private void Move(TileStep step, int recipient, Exposure exposure, bool isAdequate)
    {
        var contact = new Contact(recipient, exposure.ArrivalDay, ContactKind.Direct, isAdequate);
        step.ReportContact(outbreak.Landscape, contact);
        outbreak.ExposureRows.AddExposure(step, recipient, exposure, isAdequate);
        if (isAdequate)
        {
            step.Send(recipient, exposure);
        }
    }
}
