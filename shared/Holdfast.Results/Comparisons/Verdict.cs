namespace Holdfast.Results.Comparisons;

/// <summary>A ranking in plain words, which claim no more than its intervals show.</summary>
/// <param name="By">The outcome's column.</param>
/// <param name="Best">The arm with the best mean. Null if none has a value.</param>
/// <param name="Close">The arms that cannot be told from it.</param>
/// <param name="Notes">How it was judged, and what limits it.</param>
public sealed record Verdict(
    string By,
    string? Best,
    IReadOnlyList<string> Close,
    string Text,
    IReadOnlyList<string> Notes)
{
    /// <summary>How many iterations it was judged on.</summary>
    public int Pairs { get; init; }

    internal static Verdict Of(
        Comparison comparison,
        ArmStatistic statistic,
        bool isGreatestBest,
        List<RankedArm> ranked)
    {
        var outcome = statistic.Outcome;
        List<string> Named(Standing standing) =>
            [.. ranked.Where(each => each.Standing == standing).Select(each => comparison.Arms[each.Arm].Name)];
        if (Named(Standing.Best) is not [var best])
        {
            var cause = ranked.Exists(each => outcome.HasValues(each.Arm))
                ? $"No iteration has a value for {outcome.Label} in every arm, so the arms cannot be compared by it."
                : $"No arm has a value for {outcome.Label}.";
            return new Verdict(outcome.Name, null, [], cause, [.. VerdictNotes.OfIdenticalArms(comparison)]);
        }

        var close = Named(Standing.Close);
        var worse = Named(Standing.Worse);
        var mean = $"the {(isGreatestBest ? "greatest" : "least")} {statistic.Name} for {outcome.Label}";
        var isAllSame = statistic is MeanStatistic && ranked.Count > 1
            && ranked.Skip(1).All(each => each.FromBest is { Low: 0, High: 0 });
        var isAnyCensored = ranked.Exists(each => outcome.CountCensored(each.Arm) > 0);
        var rivals = ArmNames.List(close, "or");
        var beaten = ArmNames.List(worse, "and");
        var text = (close.Count, worse.Count) switch
        {
            _ when isAllSame && isAnyCensored =>
                $"No arm is best: {outcome.Label} is the same in all of them, as far as they were simulated.",
            _ when isAllSame => $"No arm is best: {outcome.Label} is the same in all of them, in every iteration.",
            _ when outcome.IsCensoredUnequally =>
                $"No arm is clearly best by {outcome.Label}: some were stopped sooner than others lasted.",
            (0, 0) => $"Only '{best}' has a value for {outcome.Label}.",
            (0, _) => $"'{best}' is best. It has {mean}, and is clearly better than {beaten}.",
            (_, 0) => $"No arm is clearly best. '{best}' has {mean}, but cannot be told from {rivals}.",
            _ => $"'{best}' has {mean}, but cannot be told from {rivals}. It is clearly better than {beaten}.",
        };

        var wouldMoreHelp = close.Count > 0 && !isAllSame && !outcome.IsCensoredUnequally;
        var notes = VerdictNotes.Of(comparison, outcome, Named(Standing.Unknown), wouldMoreHelp ? ranked : []);
        return new Verdict(outcome.Name, best, close, text, [.. notes]) { Pairs = outcome.Pairs };
    }
}
