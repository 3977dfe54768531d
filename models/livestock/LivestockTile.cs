using Holdfast.Livestock.Control;
using Holdfast.Livestock.Control.Detection;
using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock;

/// <summary>
/// The farms' side of a day. Step d ends day d - 1, whose exposures have now arrived, and then starts day d.
/// </summary>
internal sealed class LivestockTile : Tile
{
    private readonly LivestockModel model;
    private readonly Outbreak outbreak;
    private readonly StopRule stopRule;
    private readonly Farms farms;
    private readonly Evening evening;
    private readonly AirborneSender airborne;
    private readonly KernelSender local;
    private readonly MovementSender movements;
    private ContactSender contacts;
    private Policy policy;

    public LivestockTile(LivestockModel model, Outbreak outbreak, StopRule stopRule, EntitySet entities)
        : base(entities)
    {
        this.model = model;
        this.outbreak = outbreak;
        this.stopRule = stopRule;
        farms = new Farms(model.Landscape, model.Spread.SizeFactors);
        evening = new Evening(model, outbreak, farms, entities);
        policy = outbreak.Policy;
        contacts = new ContactSender(outbreak, policy.Spread.Contacts);
        local = new KernelSender(outbreak);
        movements = new MovementSender(outbreak, model.Scenario.Movements);
        airborne = new AirborneSender(outbreak, model.Spread, model.MostTargetsKept);
    }

    public override IEnumerable<int> EntitiesWithState => farms.All.Select(farm => farm.Unit);

    public override void Step(TileStep step)
    {
        var day = step.Number;
        if (day == 1)
        {
            SetInitialStates(step);
            evening.InfectGiven(step, day: 0);
        }
        else
        {
            evening.Close(step, day - 1);
        }

        if (stopRule.IsOver)
        {
            return;
        }

        if (policy != outbreak.Policy)
        {
            policy = outbreak.Policy;
            contacts = new ContactSender(outbreak, policy.Spread.Contacts);
        }

        farms.Wake(step, day);
        airborne.StartDay(farms);
        foreach (var farm in farms.Infected)
        {
            Act(step, farm, day);
        }

        if (step.Wants(model.States))
        {
            WriteStates(step, day);
        }
    }

    public override void Describe(TileFeatures features) => WorkFeatures.Describe(farms, features);

    public override void SaveOrLoad(int entity, StateArchive state)
    {
        try
        {
            var farm = farms.SaveOrLoad(entity, state);
            if (state.IsLoading)
            {
                evening.Expect(farm);
            }
        }
        catch (Exception error) when (state.IsLoading && Misfit.IsShownBy(error))
        {
            throw Misfit.Of(error);
        }
    }

    private void SetInitialStates(TileStep step)
    {
        foreach (var unit in model.NotSusceptibleAtStart.Where(Entities.Contains))
        {
            step.Enter(unit);
            var chance = outbreak.Dice.For(Purpose.InitialState, day: 0, unit);
            farms[unit].Health = Health.Initial(model.Units[unit], outbreak.TypeOf(unit), ref chance);
            farms.SetAlarm(farms[unit], day: 1);
            if (farms[unit].Health.Course != default)
            {
                step.Broadcast(new Infection(farms[unit].Health.Course, Infection.NoSource, Route.Index));
            }

            if (model.Units[unit].State <= UnitState.NaturallyImmune)
            {
                outbreak.ExposureRows.AddInfection(step, day: 1, Route.Index);
            }
        }
    }

    private void Act(TileStep step, Farm farm, int day)
    {
        step.Enter(farm.Unit);
        var prevalence = farm.Health.Course.PrevalenceOn(day, outbreak.Types[farm.Type].Disease?.Prevalence);
        step.TallyPrevalence(prevalence, farm.Size);
        contacts.Send(step, farm, day, prevalence);
        movements.Send(step, farm, day);
        if (farm.State != UnitState.Latent)
        {
            airborne.Send(step, farm, day, prevalence);
            local.Send(step, farm, day);
        }

        if (farm.State == UnitState.Clinical && ClinicalSigns.AreReported(outbreak, farm, day))
        {
            step.Broadcast(default(SignsReported));
        }
    }

    private void WriteStates(TileStep step, int day)
    {
        foreach (var farm in farms.All.Where(farm => farm.State != UnitState.Susceptible))
        {
            step.Enter(farm.Unit);
            step.Row(model.States)
                .Integer(day)
                .Integer(farm.Unit + 1)
                .Text(model.Units[farm.Unit].Id)
                .Text(Population.StateLetters.AsSpan((int)farm.State, 1));
        }
    }
}
