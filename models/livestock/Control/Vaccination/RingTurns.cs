namespace Holdfast.Livestock.Control.Vaccination;

/// <summary>
/// Picks units so that the rings take turns, each giving its best. A ring is ranked only if its turn comes.
/// </summary>
internal sealed class RingTurns(LiveRings rings, VaccinationQueue queue, Ranking ranking)
{
    /// <summary>The number of the last ring served, or 0 if none has been since the programme started.</summary>
    private long lastServed;

    public void Restart() => lastServed = 0;

    /// <summary>The caller marks each unit as taken before it asks for the next.</summary>
    public IEnumerable<WaitingUnit> Picks(int today) =>
        lastServed == 0 ? FirstPick().Concat(PicksInTurn(today)) : PicksInTurn(today);

    public void SaveOrLoad(StateArchive state) => state.Keep(ref lastServed);

    private IEnumerable<WaitingUnit> FirstPick()
    {
        var units = queue.All();
        ranking.Sort(units);
        return OneTurn(new Queue<WaitingUnit>(units));
    }

    private IEnumerable<WaitingUnit> PicksInTurn(int today)
    {
        using var unvisited = rings.InTurnAfter(lastServed).GetEnumerator();
        var awaitingAnotherTurn = new Queue<Queue<WaitingUnit>>();
        while (unvisited.MoveNext() is var isFirstTurn && (isFirstTurn || awaitingAnotherTurn.Count > 0))
        {
            var units = isFirstTurn ? Rank(unvisited.Current, today) : awaitingAnotherTurn.Dequeue();
            foreach (var unit in OneTurn(units))
            {
                yield return unit;
            }

            if (units.Count > 0)
            {
                awaitingAnotherTurn.Enqueue(units);
            }
        }
    }

    /// <summary>Units in a hole are picked on the way, but use no turn.</summary>
    private IEnumerable<WaitingUnit> OneTurn(Queue<WaitingUnit> ranked)
    {
        while (ranked.TryDequeue(out var unit))
        {
            if (!unit.IsInHole)
            {
                lastServed = unit.Home!.Number;
                yield return unit;
                yield break;
            }

            yield return unit;
        }
    }

    private Queue<WaitingUnit> Rank(Ring ring, int today)
    {
        ring.Members.RemoveAll(unit => unit.Home != ring);
        var untaken = ring.Members.FindAll(unit => unit.TakenDay != today);
        ranking.Sort(untaken);
        return new Queue<WaitingUnit>(untaken);
    }
}
