namespace Holdfast.Scenarios;

/// <summary>All that is saved or uploaded of a valid scenario. It does not keep the model in memory.</summary>
/// <param name="Files">See <see cref="ScenarioFiles.Resolved"/>.</param>
public sealed record ResolvedScenario(
    RunPlan Plan,
    IReadOnlyList<TablePlan> Tables,
    IReadOnlyList<(string Name, byte[] Bytes)> Files)
{
    public static ResolvedScenario Of(LoadedScenario scenario) =>
        new(scenario.Plan, scenario.Tables, [.. scenario.Files.Resolved.Select(file => (file.Name, BytesOf(file)))]);

    private static byte[] BytesOf(ResolvedFile file)
    {
        using var bytes = new MemoryStream();
        file.Write(bytes);
        return bytes.ToArray();
    }
}
