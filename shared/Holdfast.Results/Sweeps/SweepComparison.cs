using Holdfast.Results.Comparisons;

namespace Holdfast.Results.Sweeps;

/// <summary>The comparison of a sweep's completed arms.</summary>
public sealed record SweepComparison(SweepRecord Record, Comparison Comparison, Ranking Ranking)
{
    /// <param name="open">Gives an arm's files.</param>
    public static async Task<SweepComparison> Of(SweepRecord record, Func<ArmRecord, Task<IRunStore>> open)
    {
        var arms = new List<ComparedArm>();
        foreach (var arm in record.Arms)
        {
            arms.Add(new ComparedArm(arm.Name, arm.Folder, arm.Changes, await open(arm)) { Digest = arm.Digest });
        }

        var baseline = record.Arms.FindIndex(arm => arm.Name == record.Baseline);
        var comparison = await Comparison.Read(arms, baseline, record.By);
        return new SweepComparison(record, comparison, Ranking.Of(comparison, comparison.By, record.Greatest));
    }

    /// <summary>Writes <c>comparison.csv</c> and <c>report.html</c>.</summary>
    public async Task Write(IRunStore store)
    {
        await ComparisonTable.Write(Comparison, store);
        await store.Put(ResultNames.Report, ComparisonPage.Make(Comparison, Record.Name, Record.Seed, Record.Greatest));
    }
}
