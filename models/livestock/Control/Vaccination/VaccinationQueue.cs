namespace Holdfast.Livestock.Control.Vaccination;

/// <summary>The units that have vaccination requests, and the counts that the outputs show of them.</summary>
internal sealed class VaccinationQueue(Outbreak outbreak, LiveRings rings, HoldingOrder? holding)
{
    private readonly WaitingUnit?[] waiting = new WaitingUnit?[outbreak.Landscape.Count];

    /// <summary>In no fixed order, and with some that have left.</summary>
    private readonly List<WaitingUnit> joined = [];

    public int Units { get; private set; }

    public long Animals { get; private set; }

    public WaitingUnit? this[int unit] => waiting[unit];

    /// <summary>A new list, in no fixed order.</summary>
    public List<WaitingUnit> All()
    {
        DropThoseWhoLeft();
        return [.. joined];
    }

    public void Request(int unit, RequestKind kind, int day)
    {
        var isNew = waiting[unit] is null;
        var entry = waiting[unit] ?? Join(unit);
        var becomesSuppressive = kind == RequestKind.Suppressive && !entry.IsSuppressive;
        if (becomesSuppressive)
        {
            entry.BecomeSuppressive();
        }

        // At any other time it has already met every live ring.
        if (isNew || becomesSuppressive)
        {
            rings.CompareAllWith(entry);
        }

        var before = holding?.DayOf(entry);
        entry.AddRequest(day);
        holding?.Refile(entry, before);
        outbreak.Count(outbreak.Variables.VaccinationQueue, unit, places: 1);
    }

    public void RemoveOldest(WaitingUnit entry, int count)
    {
        var before = holding?.DayOf(entry);
        entry.RemoveOldest(count);
        holding?.Refile(entry, before);
        outbreak.Count(outbreak.Variables.VaccinationQueue, entry.Unit, places: -count);
        if (entry.Requests == 0)
        {
            entry.MoveTo(null);
            waiting[entry.Unit] = null;
            Units--;
            Animals -= outbreak.Landscape.Sizes[entry.Unit];
        }
    }

    public void Cancel(int unit)
    {
        if (waiting[unit] is { } entry)
        {
            RemoveOldest(entry, entry.Requests);
        }
    }

    public void CancelBefore(int day)
    {
        DropThoseWhoLeft();
        foreach (var entry in joined)
        {
            while (entry.Requests > 0 && entry.OldestDay < day)
            {
                RemoveOldest(entry, 1);
            }
        }
    }

    public void SaveOrLoad(StateArchive state)
    {
        var units = All().ConvertAll(entry => entry.Unit);
        state.Keep(units);
        foreach (var unit in units)
        {
            var entry = waiting[unit] ?? Join(unit);
            entry.SaveOrLoad(state, rings);
            if (state.IsLoading)
            {
                holding?.Refile(entry, before: null);
            }
        }
    }

    private WaitingUnit Join(int unit)
    {
        if (joined.Count > 2 * Units)
        {
            DropThoseWhoLeft();
        }

        joined.Add(new WaitingUnit(unit));
        Units++;
        Animals += outbreak.Landscape.Sizes[unit];
        return waiting[unit] = joined[^1];
    }

    private void DropThoseWhoLeft() => joined.RemoveAll(entry => entry.Requests == 0);
}
