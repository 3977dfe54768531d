namespace Holdfast.Results.Comparisons;

/// <summary>Says how a verdict was reached, and what limits it.</summary>
internal static class VerdictNotes
{
    private const int FewIterations = 30;

    /// <param name="unknown">The names of the arms that never have a value.</param>
    /// <param name="undecided">The ranking, if more iterations might tell its close arms apart.</param>
    public static IEnumerable<string> Of(
        Comparison comparison,
        Outcome outcome,
        List<string> unknown,
        List<RankedArm> undecided)
    {
        yield return MethodOf(comparison, outcome.Pairs);
        if (outcome.Pairs < comparison.Iterations)
        {
            yield return $"The other {comparison.Iterations - outcome.Pairs:N0} of the {comparison.Iterations:N0} "
                + "iterations have no value in some arm, and are left out of every arm.";
        }

        foreach (var note in OfCensoring(comparison, outcome).Concat(OfIdenticalArms(comparison)))
        {
            yield return note;
        }

        if (undecided.Count > 0)
        {
            yield return $"Arms that cannot be told apart may still differ. {AdviseOnMore(undecided)}";
        }

        if (comparison.Arms.Where(arm => arm.IsDropped).Select(arm => arm.Name).ToList() is [_, ..] dropped)
        {
            yield return $"Dropped early as clearly beaten: {ArmNames.List(dropped, "and")}. Each is compared on the "
                + "iterations that it had.";
        }

        if (unknown.Count > 0)
        {
            yield return $"There is no value for {ArmNames.List(unknown, "or")}.";
        }

        if (outcome.Pairs is > 1 and < FewIterations)
        {
            yield return "With so few iterations, the intervals of a skewed outcome can be too narrow.";
        }
    }

    public static IEnumerable<string> OfIdenticalArms(Comparison comparison) =>
        from names in comparison.ListIdentical()
        select $"'{names[0]}' and {ArmNames.List(names[1..], "and")} gave identical results in every iteration: "
            + "what sets them apart has no effect in this scenario.";

    /// <summary>An interval narrows with the root of the iterations, and must become narrower than the gap.</summary>
    private static string AdviseOnMore(List<RankedArm> ranked)
    {
        var more = ranked.Where(each => each.Standing == Standing.Close)
            .Select(each => each.FromBest)
            .Max(gap => gap.Count * (Math.Pow((gap.High - gap.Mean) / gap.Mean ?? double.PositiveInfinity, 2) - 1));
        if (more is not (> 0 and < 1e8))
        {
            return "More iterations narrow the intervals.";
        }

        var unit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(more)) - 1));
        var rounded = Math.Ceiling(more / unit) * unit;
        return $"If the gaps stay as they are, about {rounded:N0} more iterations would show it.";
    }

    private static IEnumerable<string> OfCensoring(Comparison comparison, Outcome outcome)
    {
        var arms = Enumerable.Range(0, comparison.Arms.Count).Where(arm => outcome.CountCensored(arm) > 0).ToList();
        if (arms.Count == 0)
        {
            yield break;
        }

        var shares = arms.Count > ArmNames.MostNamed
            ? [$"up to {100 * arms.Max(outcome.CensoredShareOf):G3}% of the iterations of {arms.Count} arms"]
            : arms.Select(arm => $"{100 * outcome.CensoredShareOf(arm):G3}% of '{comparison.Arms[arm].Name}'");
        yield return $"Some iterations were stopped before {outcome.Label} was final (censored): "
            + $"{string.Join(", ", shares)}. Each counts with the value that it had reached, so those means are lower "
            + "bounds, and a longer simulation could change the ranking.";
    }

    private static string MethodOf(Comparison comparison, int iterations)
    {
        var pairs = Comparison.CountPairs(comparison.Arms.Count);
        var opening = $"Judged on {iterations:N0} paired iterations, by";
        return iterations < 2 ? "One iteration gives no interval. Run more, with --iterations."
            : comparison.Looks > 1
                ? $"{opening} intervals widened to hold at 95% for every pair of arms at all {comparison.Looks} looks."
            : pairs == 1 ? $"{opening} the 95% interval of the difference."
            : $"{opening} intervals widened to hold at 95% for all {pairs:N0} pairs of arms together (Bonferroni).";
    }
}
