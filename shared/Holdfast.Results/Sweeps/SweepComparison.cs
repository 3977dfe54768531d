using Holdfast.Results.Comparisons;

namespace Holdfast.Results.Sweeps;

/// <summary>The comparison of a sweep's completed arms.</summary>
public sealed record SweepComparison(SweepRecord Record, Comparison Comparison, Ranking Ranking)
{
    /// <summary>One for each value of the record's circumstance, if it has one.</summary>
    public IReadOnlyList<RankedGroup> Groups { get; init; } = [];

    /// <param name="open">Gives an arm's files.</param>
    public static async Task<SweepComparison> Of(SweepRecord record, Func<ArmRecord, Task<IRunStore>> open)
    {
        var arms = new List<ComparedArm>();
        foreach (var arm in record.Arms)
        {
            arms.Add(new ComparedArm(arm.Name, arm.Folder, arm.Changes, await open(arm))
            {
                Digest = arm.Digest,
                IsDropped = record.Looks is not null && arm.Jobs < record.Arms.Max(each => each.Jobs),
            });
        }

        var baseline = record.Arms.FindIndex(arm => arm.Name == record.Baseline);
        var comparison = await Comparison.Read(arms, baseline, record.By, record.Looks ?? 1, record.Percentile);
        Ranking Rank(IEnumerable<int>? among) => Ranking.Of(comparison, comparison.By, record.Greatest, among);
        var groups = Enumerable.Range(0, record.Within is null ? 0 : arms.Count)
            .GroupBy(arm => FindChange(record.Arms[arm], record.Within!) ?? $"{record.Within} unchanged");
        return new SweepComparison(record, comparison, Rank(null))
        {
            Groups = [.. groups.Select(group => new RankedGroup(group.Key, Rank(group)))],
        };
    }

    /// <returns>As KEY=VALUE, or null if the arm leaves the key alone.</returns>
    public static string? FindChange(ArmRecord arm, string key) =>
        arm.Changes.FirstOrDefault(change => change.StartsWith($"{key}=", StringComparison.Ordinal));

    /// <summary>Writes <c>comparison.csv</c>, <c>ranking.csv</c> and <c>report.html</c>.</summary>
    public async Task Write(IRunStore store)
    {
        await ComparisonTable.Write(Comparison, store);
        await RankingFile.Write(Comparison, [new RankedGroup("", Ranking), .. Groups], store);
        var page = ComparisonPage.Make(Comparison, Record.Name, Record.Seed, Record.Greatest, Groups);
        await store.Put(ResultNames.Report, page);
    }
}
