namespace Holdfast.Sdk;

/// <summary>
/// Reads a map of keys, such as a scenario's <c>parameters</c>. Any key in it that the model never asks for is reported
/// to the user as unknown.
/// </summary>
public sealed class MapReader
{
    private readonly MapSetting map;
    private readonly string name;
    private readonly Problems problems;
    private readonly List<string> asked = [];

    internal MapReader(MapSetting map, string name, Problems problems)
    {
        this.map = map;
        this.name = name;
        this.problems = problems;
    }

    /// <summary>The keys that were written, in order. For maps whose keys are names that the user chooses.</summary>
    public IReadOnlyList<string> Keys => map.Entries.Keys;

    /// <summary>A reader for the value of a key, whether or not the scenario has that key.</summary>
    public SettingReader this[string key]
    {
        get
        {
            if (!asked.Contains(key))
            {
                asked.Add(key);
                problems.OnAsked?.Invoke(Dotted(key), null, null);
            }

            return new SettingReader(map[key], Dotted(key), map.Place, problems);
        }
    }

    internal void ReportUnknownKeys()
    {
        foreach (var (key, value) in map.Entries)
        {
            if (!asked.Contains(key))
            {
                problems.Error(value.Place, $"The key '{Dotted(key)}' is unknown.", Spelling.Suggest(key, asked));
            }
        }
    }

    private string Dotted(string key) => name.Length == 0 ? key : $"{name}.{key}";
}
