namespace Holdfast.Livestock.Control.Vaccination;

/// <summary>
/// Picks the best-ranked units when days holding is the first criterion. Units are filed by that day, so only the
/// days that the work reaches have to be sorted.
/// </summary>
internal sealed class HoldingOrder(Ranking ranking, bool isOldestFirst)
{
    /// <summary>A unit stays in a day's list after it has moved to another, until that list is next read.</summary>
    private readonly SortedList<int, List<WaitingUnit>> byDay = [];

    public int? DayOf(WaitingUnit unit) => unit.Requests == 0 ? null : isOldestFirst ? unit.OldestDay : unit.NewestDay;

    /// <param name="before">Its day before its requests changed.</param>
    public void Refile(WaitingUnit unit, int? before)
    {
        if (DayOf(unit) is { } day && day != before)
        {
            if (!byDay.TryGetValue(day, out var units))
            {
                byDay[day] = units = [];
            }

            units.Add(unit);
        }
    }

    public IEnumerable<WaitingUnit> Picks(int today)
    {
        foreach (var day in (isOldestFirst ? byDay.Keys : byDay.Keys.Reverse()).ToArray())
        {
            byDay[day].RemoveAll(unit => DayOf(unit) != day);
            var untaken = byDay[day].FindAll(unit => unit.TakenDay != today);
            if (byDay[day].Count == 0)
            {
                byDay.Remove(day);
            }

            ranking.Sort(untaken);
            foreach (var unit in untaken)
            {
                yield return unit;
            }
        }
    }
}
