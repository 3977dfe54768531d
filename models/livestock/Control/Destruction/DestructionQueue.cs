using System.Runtime.InteropServices;
using Holdfast.Livestock.Collections;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Control.Destruction;

/// <summary>The units that wait to be destroyed, each in one place, and the daily work on them.</summary>
internal sealed class DestructionQueue(Outbreak outbreak)
{
    private readonly DestructionProgramme programme = outbreak.Parameters.Destruction;
    private readonly DestructionPriority priority = new(outbreak.Parameters.Destruction);
    private readonly int[] ringTargets =
        Array.FindAll(outbreak.Landscape.AllTypes, type => outbreak.Types[type].IsDestructionRingTarget);
    private readonly UnitTable<QueuePlace> places = new(outbreak.Landscape.Count);

    /// <summary>A unit that moves up is added again. Its old entry comes out after it has been destroyed.</summary>
    private readonly PriorityQueue<int, Turn> turns = new();
    private readonly Dictionary<(int FirstDay, int Type), int> stillWaiting = [];
    private readonly Neighbours neighbours = new();
    private int waitingUnits;
    private long waitingAnimals;
    private bool isCapacityGone;

    public bool HasWorkToCome => waitingUnits > 0 && !isCapacityGone;

    /// <summary>Whether any unit of the type that first joined the queue on that day is still in it.</summary>
    public bool IsStillWaiting(int firstDay, int type) => stillWaiting.GetValueOrDefault((firstDay, type)) > 0;

    /// <summary>Makes the requests that follow from a detection.</summary>
    public void RequestAround(int detected, int day)
    {
        var type = outbreak.TypeOf(detected);
        if (type.DestroyOnDetection)
        {
            Request(detected, DestructionReason.Detection, day);
        }

        if (type.DestructionRingKm is { } radius)
        {
            var centre = outbreak.Landscape.Places[detected];
            foreach (var (unit, _) in outbreak.Landscape.Within(centre, radius, ringTargets, neighbours))
            {
                if (unit != detected)
                {
                    Request(unit, DestructionReason.Ring, day, detected);
                }
            }
        }
    }

    /// <param name="centre">For a ring, the detected unit that it is around.</param>
    public void Request(int unit, DestructionReason reason, int day, int? centre = null)
    {
        if (outbreak.Status.IsDestroyed(unit))
        {
            return;
        }

        var key = priority.Of(reason, outbreak.Landscape.Types[unit], day);
        ref var place = ref places.Edit(unit);
        var isNew = place.FirstDay == 0;
        if (!isNew && key >= place.Turn.Key)
        {
            return;
        }

        var turn = new Turn(key, outbreak.Dice.For(Purpose.DestructionOrder, day, unit).TieBreak(), unit);
        place = new QueuePlace(turn, reason, day, isNew ? day : place.FirstDay);
        turns.Enqueue(unit, turn);
        outbreak.Stories.TellDestructionRequest(unit, reason, centre, isNew);
        if (isNew)
        {
            outbreak.Status.Mark(unit, UnitFlags.Quarantined);
            outbreak.Count(outbreak.Variables.DestructionQueue, unit, places: 1);
            CountWaiting(unit, 1);
        }
    }

    public int CapacityOn(int day)
    {
        var daysSince = outbreak.Cases.DaysSinceFirstDetection(day);
        return daysSince > programme.DelayDays ? Capacity.Units(programme.Capacity, daysSince) : 0;
    }

    public void Work(int day)
    {
        outbreak.Variables.DestructionQueue.CountMorning(outbreak.Ledger, waitingUnits, waitingAnimals);
        var daysSince = outbreak.Cases.DaysSinceFirstDetection(day);
        if (daysSince > programme.DelayDays)
        {
            isCapacityGone = Capacity.IsGone(programme.Capacity, daysSince);
        }

        if (outbreak.IsKnown(day))
        {
            FollowHistory(day);
            return;
        }

        var left = CapacityOn(day);
        while (left > 0 && turns.TryDequeue(out var unit, out _))
        {
            if (!outbreak.Status.IsDestroyed(unit))
            {
                Destroy(unit, day);
                left--;
            }
        }
    }

    /// <summary>Loads after the units' status, which says who is still waiting.</summary>
    public void SaveOrLoad(StateArchive state)
    {
        state.Keep(ref isCapacityGone);
        places.SaveOrLoad(state);
        foreach (var unit in state.IsLoading ? places.Units : [])
        {
            if (!outbreak.Status.IsDestroyed(unit))
            {
                // A fork may have changed the priorities since the key was packed.
                ref var place = ref places.Edit(unit);
                var key = priority.Of(place.Reason, outbreak.Landscape.Types[unit], place.Day);
                place = place with { Turn = place.Turn with { Key = key } };
                turns.Enqueue(unit, place.Turn);
                CountWaiting(unit, 1);
            }
        }
    }

    private void FollowHistory(int day)
    {
        var history = outbreak.History;
        foreach (var unit in history.CulledOn(day))
        {
            if (places[unit].FirstDay == 0)
            {
                Request(unit, history.IsDetected(unit) ? DestructionReason.Detection : DestructionReason.Ring, day);
            }

            Destroy(unit, day);
        }
    }

    private void Destroy(int unit, int day)
    {
        var variables = outbreak.Variables;
        var ledger = outbreak.Ledger;
        var place = places[unit];
        outbreak.Status.Destroy(unit);
        outbreak.Zones.CountDestroyed(unit);
        CountWaiting(unit, -1);
        outbreak.Count(variables.DestructionQueue, unit, places: -1);
        var cause = (int)(place.Reason == DestructionReason.Vaccination ? DestructionReason.Ring : place.Reason);
        outbreak.Count(variables.Destructions, cause, unit);
        outbreak.Diary.Note(Deed.Destruction, Variables.Reasons[cause], unit);
        outbreak.Stories.TellDestruction(unit, day - place.FirstDay);
        variables.DestructionQueue.CountWait(ledger, day - place.Day);
        variables.FirstDestruction.Mark(ledger, cause, outbreak.Landscape.Types[unit], day);
        ledger[variables.DestructionOccurred] = 1;
    }

    private void CountWaiting(int unit, int change)
    {
        waitingUnits += change;
        waitingAnimals += (long)change * outbreak.Landscape.Sizes[unit];
        var cohort = (places[unit].FirstDay, outbreak.Landscape.Types[unit]);
        CollectionsMarshal.GetValueRefOrAddDefault(stillWaiting, cohort, out _) += change;
    }

    /// <summary>No two are equal, so the order out of the heap does not depend on the order in.</summary>
    private readonly record struct Turn(int Key, uint TieBreak, int Unit) : IComparable<Turn>
    {
        public int CompareTo(Turn other) =>
            Key != other.Key ? Key.CompareTo(other.Key)
            : TieBreak != other.TieBreak ? TieBreak.CompareTo(other.TieBreak)
            : Unit.CompareTo(other.Unit);
    }

    /// <param name="Day">The day of the request that holds the place.</param>
    /// <param name="FirstDay">The day of the unit's first request.</param>
    private readonly record struct QueuePlace(Turn Turn, DestructionReason Reason, int Day, int FirstDay);
}
