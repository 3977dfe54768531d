using Holdfast.Livestock.Control;
using Holdfast.Livestock.Control.Detection;
using Holdfast.Livestock.Control.Tracing;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock;

/// <summary>
/// The authorities' side of a day. Step d runs day d, but that day's infections are known only once its exposures have
/// been exchanged, so its row is written in step d + 1.
/// </summary>
internal sealed class LivestockWorld : World
{
    private readonly LivestockModel model;
    private readonly Outbreak outbreak;
    private readonly ContactLog log;
    private readonly Arrivals arrivals;
    private readonly TransmissionTree tree;
    private readonly Authorities authorities;
    private readonly StopRule stopRule;

    public LivestockWorld(LivestockModel model, Iteration iteration)
    {
        this.model = model;
        outbreak = new Outbreak(model, iteration);
        log = new ContactLog(model);
        arrivals = new Arrivals(outbreak, log);
        tree = new TransmissionTree(model);
        authorities = new Authorities(outbreak, log);
        stopRule = new StopRule(outbreak);
    }

    public override Tile CreateTile(EntitySet entities) => new LivestockTile(model, outbreak, stopRule, entities);

    public override void Fold(WorldStep step)
    {
        outbreak.Diary.Open(step);
        outbreak.Stories.Open(step);
        RecordInfections(step);
        if (step.Number > 1)
        {
            CloseDay(step, step.Number - 1);
        }

        if (stopRule.IsOver)
        {
            step.Stop();
            return;
        }

        Morning(step, step.Number);
        authorities.Work(step.Number);
        arrivals.Receive(step, step.Number);
        authorities.Respond(step.Heard<SignsReported>(), step.Number);
        authorities.Adopt(model.PolicyOn(step.Number + 1), step.Number);
        Evening(step.Number);
    }

    public override void Report(RowWriter outcome) => OutcomeRow.Write(outbreak, model, outcome);

    public override void Describe(Span<double> features) => WorkFeatures.Describe(outbreak, features);

    public override void SaveOrLoad(StateArchive state)
    {
        try
        {
            outbreak.SaveOrLoad(state);
            log.SaveOrLoad(state);
            arrivals.SaveOrLoad(state);
            authorities.SaveOrLoad(state, model.PolicyOn((int)outbreak.Ledger[model.Variables.Day] + 1));
            stopRule.SaveOrLoad(state);

            // A checkpoint of version 0.1.0 ends here.
            if (state.HasMore)
            {
                tree.SaveOrLoad(state);
                outbreak.Given.SaveOrLoad(state);
                authorities.SaveOrLoadVaccinatedToDestroy(state);
            }
        }
        catch (Exception error) when (state.IsLoading && Misfit.IsShownBy(error))
        {
            throw Misfit.Of(error);
        }
    }

    private void RecordInfections(WorldStep step)
    {
        foreach (var (_, unit, infection) in step.Heard<Infection>())
        {
            outbreak.Cases.RecordCourse(unit, infection.Course);
            tree.Add(step, unit, infection);
            outbreak.Stories.TellInfection(unit, infection);

            // The opening ledger has those that the population gives.
            if (infection.Route == Route.Index && (step.Number > 1 || model.Units[unit].State == UnitState.Susceptible))
            {
                var landscape = model.Landscape;
                model.Variables.Infections.AddInitial(outbreak.Ledger, landscape.Types[unit], landscape.Sizes[unit]);
            }
        }

        if (model.Scenario.IsForecast && step.Number == outbreak.History.Until + 1)
        {
            outbreak.Diary.NoteUnseen(outbreak.History.Until);
        }
    }

    private void Morning(WorldStep step, int day)
    {
        // Day 1 opens with the initial states already counted.
        foreach (var cells in day > 1 ? model.Variables.Layout.Daily : [])
        {
            outbreak.Ledger.AsSpan(cells).Clear();
        }

        outbreak.Ledger[model.Variables.Day] = day;
        outbreak.Status.StartDay();
        log.StartDay(day);
        Census.CountStates(outbreak, step.Tallies);
        outbreak.Zones.CountMorning(outbreak);
    }

    private void Evening(int day)
    {
        model.Variables.DestructionQueue.CountEvening(outbreak.Ledger, day);
        model.Variables.VaccinationQueue.CountEvening(outbreak.Ledger, day);
        stopRule.Judge(day, arrivals.MayInfectAfter(day), arrivals.IsAnyInTransit || authorities.HasWorkToCome);
        model.Variables.Costs.Update(outbreak.Ledger, model.Variables, model.Parameters);
    }

    private void CloseDay(WorldStep step, int day)
    {
        var variables = model.Variables;
        var ledger = outbreak.Ledger;
        Census.CountInfections(outbreak, step.Tallies);
        if (outbreak.Cases.FirstDetectionDay == day)
        {
            ledger[variables.UnitsInfectedAtFirstDetection] = ledger[variables.Infections.TotalUnits];
            ledger[variables.AnimalsInfectedAtFirstDetection] = ledger[variables.Infections.TotalAnimals];
        }

        if (step.Wants(model.Daily))
        {
            model.Row.Write(ledger, step.Row(model.Daily));
        }
    }
}
