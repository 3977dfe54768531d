namespace Holdfast.Worker.Copies;

/// <summary>The copies that a round places in this process, by where each gets its state.</summary>
/// <param name="Kept">As the round before left them.</param>
/// <param name="New">They begin, load a checkpoint or are sent their state.</param>
/// <param name="Lost">They should be here from the round before, and are not.</param>
internal sealed record CopyChanges(List<CopyName> Kept, List<CopyName> New, List<CopyName> Lost)
{
    /// <param name="present">The copies that have taken part in the round before this one.</param>
    public static CopyChanges For(RoundOpened round, IEnumerable<CopyName> present, Func<string, bool> isHere)
    {
        var wanted = ListWanted(round, isHere);
        var kept = wanted.Intersect(present).Where(copy => !IsRebuilt(round, copy)).ToList();
        var missing = wanted.Except(kept).ToLookup(copy => !round.IsRepeat && IsNew(round, copy));
        return new CopyChanges(kept, [.. missing[true]], [.. missing[false]]);
    }

    /// <summary>Without backups.</summary>
    public static List<CopyName> ListWanted(RoundOpened round, Func<string, bool> isHere) =>
    [
        .. round.Orders.SelectMany(
            (order, shard) => order.ListCopies().Where(isHere).Select(worker => new CopyName(shard, worker))),
    ];

    public static bool IsNew(RoundOpened round, CopyName copy) =>
        round.Previous is null || round.Orders[copy.Shard].IsJoining || IsRebuilt(round, copy);

    private static bool IsRebuilt(RoundOpened round, CopyName copy) =>
        round.Orders[copy.Shard].Rebuilt.Contains(copy.Worker);
}
