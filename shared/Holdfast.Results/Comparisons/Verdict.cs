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
    private const int MostNamed = 5;
    private const int FewIterations = 30;

    internal static Verdict Of(Comparison comparison, Outcome outcome, bool isGreatestBest, List<RankedArm> ranked)
    {
        List<string> Named(Standing standing) =>
            [.. ranked.Where(each => each.Standing == standing).Select(each => comparison.Arms[each.Arm].Name)];
        if (Named(Standing.Best) is not [var best])
        {
            return new Verdict(outcome.Name, null, [], $"No arm has a value for {outcome.Label}.", []);
        }

        var (close, worse, unknown) = (Named(Standing.Close), Named(Standing.Worse), Named(Standing.Unknown));
        var mean = $"the {(isGreatestBest ? "greatest" : "least")} mean for {outcome.Label}";
        var isAllSame = ranked.Skip(1).All(each => each.FromBest is { Low: 0, High: 0 });
        var text = (close.Count, worse.Count) switch
        {
            _ when isAllSame => $"No arm is best: {outcome.Label} is the same in all of them, in every iteration.",
            (0, 0) => $"Only '{best}' has a value for {outcome.Label}.",
            (0, _) => $"'{best}' is best. It has {mean}, and is clearly better than {List(worse, "and")}.",
            (_, 0) => $"No arm is clearly best. '{best}' has {mean}, but cannot be told from {List(close, "or")}.",
            _ => $"'{best}' has {mean}, but cannot be told from {List(close, "or")}. "
                + $"It is clearly better than {List(worse, "and")}.",
        };

        List<string> notes = [MethodOf(comparison)];
        if (close.Count > 0 && !isAllSame)
        {
            notes.Add("Arms that cannot be told apart may still differ. More iterations narrow the intervals.");
        }

        if (unknown.Count > 0)
        {
            notes.Add($"There is no value for {List(unknown, "or")}.");
        }

        if (ranked.Exists(each => outcome.MeanOf(each.Arm).Count is > 0 and var count && count < comparison.Iterations))
        {
            notes.Add("Some iterations have no value. They are left out, and so are their pairs.");
        }

        if (comparison.Iterations is > 1 and < FewIterations)
        {
            notes.Add("With so few iterations, the intervals of a skewed outcome can be too narrow.");
        }

        return new Verdict(outcome.Name, best, close, text, notes);
    }

    private static string MethodOf(Comparison comparison)
    {
        var pairs = Comparison.CountPairs(comparison.Arms.Count);
        var opening = $"Judged on {comparison.Iterations:N0} paired iterations, by";
        return comparison.Iterations < 2 ? "One iteration gives no interval. Run more, with --iterations."
            : pairs == 1 ? $"{opening} the 95% interval of the difference."
            : $"{opening} intervals widened to hold at 95% for all {pairs:N0} pairs of arms together (Bonferroni).";
    }

    private static string List(List<string> names, string conjunction) => names.Count switch
    {
        1 => $"'{names[0]}'",
        > MostNamed => $"{names.Count} other arms",
        _ => $"'{string.Join("', '", names[..^1])}' {conjunction} '{names[^1]}'",
    };
}
