namespace Holdfast.Scenarios;

/// <summary>All that is saved or uploaded of a valid scenario. It does not keep the model in memory.</summary>
/// <param name="Files">See <see cref="ScenarioFiles.Resolved"/>.</param>
public sealed record ResolvedScenario(
    RunPlan Plan,
    IReadOnlyList<TablePlan> Tables,
    IReadOnlyList<(string Name, byte[] Bytes)> Files)
{
    /// <summary>The start of <c>methods.md</c>: all that is known before the run.</summary>
    public string Methods { get; private init; } = "";

    public static ResolvedScenario Of(LoadedScenario scenario)
    {
        var files = scenario.Files.Resolved.Select(file => (file.Name, file.Bytes ?? BytesOf(file)));
        return new(scenario.Plan, scenario.Tables, [.. files]) { Methods = MethodsText.Of(scenario) };
    }

    private static byte[] BytesOf(ResolvedFile file)
    {
        using var bytes = new MemoryStream();
        file.Write(bytes);
        return bytes.ToArray();
    }
}
