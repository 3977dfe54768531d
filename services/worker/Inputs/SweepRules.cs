using Holdfast.Results.Comparisons;
using Holdfast.Scenarios.Sweeps;

namespace Holdfast.Worker.Inputs;

/// <summary>Which ways of stopping and ranking a sweep go together.</summary>
internal static class SweepRules
{
    public static void Check(SweepDesign design, List<RunPlan> arms, bool canShareARun)
    {
        var stopping = arms.Select(arm => arm.Stopping).FirstOrDefault(rule => rule is not null);
        var refusal = design switch
        {
            _ when arms.Exists(arm => arm.Study is not null) => "A study cannot be swept. Remove its 'study'.",
            { Percentile: not (null or (>= 0 and <= 100)) } => "--percentile must be from 0 to 100.",
            { Percentile: not null } when (long)arms.Count * arms[0].Iterations > PercentileStatistic.MostValues =>
                $"--percentile allows {PercentileStatistic.MostValues:N0} iterations over all arms. Give fewer.",
            _ when stopping is null => null,
            { Percentile: not null } or { Within: not null } =>
                "--precision drops arms by their means among all arms, so it takes no --percentile or --within.",
            { Greatest: true } when !stopping.Greatest =>
                "Set precision.greatest too, since it decides what is dropped.",
            _ => canShareARun ? null : "--precision needs arms that have the same model and are run in the same way.",
        };
        if (refusal is not null)
        {
            throw new SweepRefusedException(refusal);
        }
    }

    public static SweepRefusedException RefuseOtherOutcome(StoppingRule rule) =>
        new($"The precision is of {rule.By}, so the arms must be ranked by that.");

    /// <param name="asked">A key, or its last words.</param>
    public static string FindKey(string asked, List<Arm> arms)
    {
        var keys = arms.SelectMany(arm => arm.Changes).Select(change => change.Key).Distinct().ToList();
        var matches =
            keys.Contains(asked) ? [asked] : keys.FindAll(key => key.EndsWith($".{asked}", StringComparison.Ordinal));
        return matches is [var only]
            ? only
            : throw new SweepRefusedException($"--within cannot be '{asked}'. Give one of: {string.Join(", ", keys)}.");
    }
}
