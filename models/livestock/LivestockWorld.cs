using Holdfast.Livestock.Control;
using Holdfast.Livestock.Control.Destruction;
using Holdfast.Livestock.Control.Detection;
using Holdfast.Livestock.Control.Tracing;
using Holdfast.Livestock.Control.Vaccination;
using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Outputs;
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
    private readonly DestructionQueue destruction;
    private readonly VaccinationCampaign? vaccination;
    private readonly Cascade cascade;
    private readonly StopRule stopRule;

    public LivestockWorld(LivestockModel model, Iteration iteration)
    {
        this.model = model;
        outbreak = new Outbreak(model, iteration);
        log = new ContactLog(model.Parameters, model.EntityCount);
        arrivals = new Arrivals(outbreak, log);
        destruction = new DestructionQueue(outbreak);
        vaccination = model.Parameters.Vaccination is { } programme ? new(outbreak, programme, destruction) : null;
        cascade = new Cascade(outbreak, log, destruction);
        stopRule = new StopRule(outbreak);
    }

    public override Tile CreateTile(EntitySet entities) => new LivestockTile(model, outbreak, stopRule, entities);

    public override void Fold(WorldStep step)
    {
        outbreak.Diary.Open(step);
        foreach (var (_, unit, course) in step.Heard<Course>())
        {
            outbreak.Cases.RecordCourse(unit, course);
        }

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
        destruction.Work(step.Number);
        vaccination?.Work(step.Number);
        arrivals.Receive(step, step.Number);
        cascade.Run(step.Heard<SignsReported>(), step.Number);
        outbreak.Zones.NewFoci.ForEach(outbreak.Diary.NoteFocus);
        outbreak.Zones.Grow();
        vaccination?.Respond(cascade.DetectedToday, step.Number);
        Evening(step.Number);
    }

    public override void Report(RowWriter outcome) => OutcomeRow.Write(outbreak, model.Row, outcome);

    public override void Describe(Span<double> features) => WorkFeatures.Describe(outbreak, features);

    public override void SaveOrLoad(StateArchive state)
    {
        try
        {
            outbreak.SaveOrLoad(state);
            log.SaveOrLoad(state);
            arrivals.SaveOrLoad(state);
            destruction.SaveOrLoad(state);
            SaveOrLoadVaccination(state);
            cascade.SaveOrLoad(state);
            stopRule.SaveOrLoad(state);
        }
        catch (Exception error) when (state.IsLoading && Misfit.IsShownBy(error))
        {
            throw Misfit.Of(error);
        }
    }

    /// <summary>A fork may bring in a programme that the saved world did not have.</summary>
    private void SaveOrLoadVaccination(StateArchive state)
    {
        var isSaved = vaccination is not null;
        state.Keep(ref isSaved);
        if (isSaved)
        {
            const string Refusal = "A fork cannot take vaccination away. Set parameters.vaccination.capacity to 0.";
            (vaccination ?? throw new InvalidOperationException(Refusal)).SaveOrLoad(state);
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
        model.Variables.Costs.Update(outbreak.Ledger, model.Variables, model.Parameters);
        var isAnythingPending = arrivals.IsAnyInTransit
            || cascade.IsAnyResultAwaited
            || destruction.HasWorkToCome
            || vaccination is { HasWorkToCome: true };
        stopRule.Judge(day, arrivals.MayInfectAfter(day), isAnythingPending);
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
