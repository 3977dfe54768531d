namespace Holdfast.Scenarios.Sweeps;

/// <summary>One variant of a scenario, as the user asks for it.</summary>
public sealed record Arm(string Name, IReadOnlyList<ScenarioChange> Changes)
{
    private const int LongestFolderName = 48;

    /// <summary>For an arm of a finished sweep: its own scenario, which already holds its changes.</summary>
    public string? SavedScenario { get; init; }

    /// <param name="folder">Holds its saved scenario.</param>
    public static Arm Saved(ArmRecord arm, string folder) =>
        new(arm.Name, [.. arm.Changes.Select(ScenarioChange.Parse)])
        {
            SavedScenario = Path.Combine(folder, ResultNames.Scenario),
        };

    public ScenarioSource ApplyTo(ScenarioSource source)
    {
        var name = new ScenarioChange("name", YamlWriter.Write(new ValueSetting(default, Name)), "the arm's name");
        return SavedScenario is null
            ? source with { Changes = [.. source.Changes, .. Changes, name] }
            : source with { Path = SavedScenario, Changes = [.. source.Changes, name] };
    }

    public ArmRecord RecordAt(int place) =>
        new(Name, FolderAt(place), [.. Changes.Select(change => $"{change.Key}={change.Value.Trim()}")]);

    /// <summary>Safe on any file system. The number keeps names apart, and clear of reserved ones.</summary>
    private string FolderAt(int place)
    {
        var plain = string.Concat(Name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' '));
        var words = plain.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var name = string.Join('-', [$"{place + 1:00}", .. words]).ToLowerInvariant();
        return name[..Math.Min(name.Length, LongestFolderName)].TrimEnd('-');
    }
}
