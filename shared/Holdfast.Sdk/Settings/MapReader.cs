namespace Holdfast.Sdk;

/// <summary>Reads the keys of a map, and remembers which were asked for so that the others can be reported.</summary>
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

    /// <summary>The setting under a key, whether it was written or not.</summary>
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
