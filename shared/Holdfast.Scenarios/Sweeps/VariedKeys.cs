namespace Holdfast.Scenarios.Sweeps;

/// <summary>Finds the keys that a sweep varies although its model says that they have no effect.</summary>
internal sealed class VariedKeys
{
    private readonly List<Problems> arms = [];

    /// <summary>By each key as the user wrote it, the keys that it stands for in any arm.</summary>
    private readonly OrderedDictionary<string, HashSet<string>> varied = [];

    /// <param name="problems">What was learnt in loading the arm.</param>
    public void Add(Arm arm, LoadedScenario scenario, Problems problems)
    {
        arms.Add(problems);
        foreach (var change in arm.Changes)
        {
            varied.TryAdd(change.Key, []);
            varied[change.Key].UnionWith(scenario.ChangedKeys.GetValueOrDefault(change, []));
        }
    }

    /// <returns>A sentence for each key that has no effect in any arm.</returns>
    public IEnumerable<string> DescribeThoseWithoutEffect() =>
        from pair in varied
        let reasons = arms.SelectMany(arm => pair.Value.Select(arm.FindWhyNoEffect)).ToList()
        where reasons.Count > 0 && !reasons.Contains(null)
        select $"{pair.Key} has no effect in any arm. {reasons[^1]}";
}
