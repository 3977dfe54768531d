using Holdfast.Livestock.Collections;
using Holdfast.Livestock.Control.Destruction;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Control.Vaccination;

/// <summary>
/// An iteration's vaccination programme: its work each morning, and its requests and triggers each evening.
/// </summary>
internal sealed class VaccinationCampaign
{
    private readonly Outbreak outbreak;
    private readonly VaccinationProgramme programme;
    private readonly LiveRings rings;
    private readonly HoldingOrder? holding;
    private readonly VaccinationQueue queue;
    private readonly RingTurns turns;
    private readonly RingRequests requests;
    private readonly Triggers triggers;
    private readonly UnitTable<int> lastVaccinationDay;

    /// <summary>Zero while the programme is inactive.</summary>
    private int startDay;

    /// <summary>
    /// The first detection since the run began or the programme stopped, from which capacity is dated.
    /// </summary>
    private int baseDay;
    private bool isCapacityGone;

    public VaccinationCampaign(Outbreak outbreak, VaccinationProgramme programme, DestructionQueue destruction)
    {
        this.outbreak = outbreak;
        this.programme = programme;
        var landscape = outbreak.Landscape;
        var types = landscape.AllTypes;
        var shapes = Array.ConvertAll(types, type => new RingShape(type, programme, types.Length));
        var ranking = new Ranking(programme, landscape);
        var isHoldingFirst = programme.Criteria is [VaccinationCriterion.Oldest or VaccinationCriterion.Newest, ..];
        if (isHoldingFirst && !programme.AlwaysTakeTurns)
        {
            holding = new HoldingOrder(ranking, isOldestFirst: programme.Criteria[0] == VaccinationCriterion.Oldest);
        }

        rings = new LiveRings(landscape, shapes);
        queue = new VaccinationQueue(outbreak, rings, holding);
        turns = new RingTurns(rings, queue, ranking);
        requests = new RingRequests(outbreak, shapes, rings, queue);
        triggers = new Triggers(programme, destruction);
        lastVaccinationDay = new UnitTable<int>(landscape.Count);
    }

    public bool HasWorkToCome => startDay != 0 && queue.Units > 0 && !isCapacityGone;

    /// <summary>Comes after the day's destruction.</summary>
    public void Work(int day)
    {
        outbreak.Variables.VaccinationQueue.CountMorning(outbreak.Ledger, queue.Units, queue.Animals);
        outbreak.Status.DestroyedToday.ForEach(queue.Cancel);
        if (startDay == 0)
        {
            queue.CancelBefore(day - programme.RetrospectiveDays);
            return;
        }

        var chart = (triggers.HasStopped ? programme.RestartCapacity : null) ?? programme.Capacity;
        isCapacityGone = Capacity.IsGone(chart, day - baseDay);
        var capacity = Capacity.Units(chart, day - baseDay);
        if (capacity == 0 || queue.Units == 0)
        {
            return;
        }

        foreach (var unit in holding?.Picks(day) ?? turns.Picks(day))
        {
            // The programme waits for more doses, so that the order of the queue is kept.
            if (IsDue(unit, day) && !HasDosesFor(unit.Unit))
            {
                isCapacityGone = true;
                break;
            }

            if (Take(unit, day) && --capacity == 0)
            {
                break;
            }
        }

        rings.DropHomeless();
    }

    public void Respond(List<int> detected, int day)
    {
        requests.Make(detected, day);
        Count(detected, day);
        StartOrStop(day);
    }

    /// <summary>For a programme that is brought in on this evening. The earlier detections count.</summary>
    public void CatchUp(int today)
    {
        var files = outbreak.Cases.Files;
        var detected = files.Units.Where(unit => files[unit].FirstDetectedDay != 0).Order();
        foreach (var ofADay in detected.GroupBy(unit => files[unit].FirstDetectedDay).OrderBy(each => each.Key))
        {
            requests.Make(ofADay.Key >= today - programme.RetrospectiveDays ? [.. ofADay] : [], ofADay.Key);
            Count([.. ofADay], ofADay.Key);
        }

        StartOrStop(today);
    }

    public void SaveOrLoad(StateArchive state)
    {
        state.Keep(ref startDay);
        state.Keep(ref baseDay);
        state.Keep(ref isCapacityGone);
        rings.SaveOrLoad(state);
        queue.SaveOrLoad(state);
        turns.SaveOrLoad(state);
        triggers.SaveOrLoad(state);
        lastVaccinationDay.SaveOrLoad(state);
    }

    private void Count(List<int> detected, int day)
    {
        foreach (var unit in detected)
        {
            baseDay = baseDay == 0 ? day : baseDay;
            if (outbreak.Cases.Files[unit].FirstDetectedDay == day)
            {
                triggers.CountFirstDetection(day, outbreak.Landscape.Types[unit]);
            }
        }
    }

    private void StartOrStop(int day)
    {
        if (startDay != 0 && triggers.TryStop(startDay, day))
        {
            startDay = 0;
            baseDay = 0;
        }
        else if (startDay == 0 && triggers.Firing(day) is { } trigger)
        {
            startDay = day;
            baseDay = baseDay == 0 ? day : baseDay;
            isCapacityGone = false;
            turns.Restart();
            outbreak.Ledger[outbreak.Variables.VaccinationTriggered] = trigger.Id;
        }
    }

    private bool HasDosesFor(int unit)
    {
        var used = outbreak.Ledger[outbreak.Variables.Vaccinations.TotalAnimals];
        return used + outbreak.Landscape.Sizes[unit] <= programme.Doses;
    }

    private bool IsDue(WaitingUnit waiting, int day)
    {
        var last = lastVaccinationDay[waiting.Unit];
        var isTooSoon = last != 0 && day - last < outbreak.TypeOf(waiting.Unit).MinimumDaysBetweenVaccinations;
        return !waiting.IsInHole && !isTooSoon;
    }

    /// <returns>Whether the unit was vaccinated, which is all that uses capacity.</returns>
    private bool Take(WaitingUnit waiting, int day)
    {
        var unit = waiting.Unit;
        var requestDay = waiting.OldestDay;
        var isDue = IsDue(waiting, day);
        waiting.TakenDay = day;
        queue.RemoveOldest(waiting, waiting.IsInHole ? waiting.Requests : 1);
        if (!isDue)
        {
            return false;
        }

        var variables = outbreak.Variables;
        var ledger = outbreak.Ledger;
        lastVaccinationDay.Edit(unit) = day;
        outbreak.Status.VaccinatedToday.Add(unit);
        outbreak.Count(variables.Vaccinations, cause: 0, unit);
        outbreak.Diary.Note(Deed.Vaccination, "Ring", unit);
        outbreak.Stories.TellVaccination(unit, day - requestDay);
        variables.VaccinationQueue.CountWait(ledger, day - requestDay);
        variables.FirstVaccination.Mark(ledger, cause: 0, outbreak.Landscape.Types[unit], day);
        ledger[variables.VaccinationOccurred] = 1;
        return true;
    }
}
