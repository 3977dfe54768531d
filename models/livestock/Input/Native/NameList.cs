using Holdfast.Livestock.Outputs;

namespace Holdfast.Livestock.Input.Native;

/// <summary>The names of a scenario's production types or zones, and the references to them.</summary>
/// <param name="noun">What messages call one of them.</param>
internal sealed class NameList(string noun, int most)
{
    private readonly List<string> names = [];

    public int Count => names.Count;

    public string this[int position] => names[position];

    /// <summary>Reads a map whose keys declare the names.</summary>
    public List<T> Declare<T>(SettingReader setting, Func<string, SettingReader, T> read)
    {
        if (setting.Setting is MapSetting written && written.Entries.Count > most)
        {
            setting.Error($"There are {written.Entries.Count} {noun}s.", $"Use at most {most}.");
            return [];
        }

        return setting.Map(map => map.Keys.Select(key => read(Add(key, map[key]), map[key])).ToList());
    }

    /// <summary>The position of a name, or -1 after an error.</summary>
    public int Find(string name, SettingReader at)
    {
        var position = names.IndexOf(Names.Normalise(name));

        // With no names at all, that has been reported, and every reference would only repeat it.
        if (position < 0 && names.Count > 0)
        {
            at.Error($"There is no {noun} {Names.Quote(name)}.", Spelling.Suggest(name, names));
        }

        return position;
    }

    /// <summary>One name or a list of them, in the order written.</summary>
    public List<int> Listed(SettingReader setting) => setting.Distinct(item =>
    {
        var name = item.Text();
        return item.Setting is ValueSetting ? Find(name, item) : -1;
    });

    /// <summary>One name or a list of them. Leaving the key out selects all.</summary>
    public List<int> Selected(SettingReader setting) =>
        setting.IsGiven ? [.. Listed(setting).Order()] : [.. Enumerable.Range(0, Count)];

    private string Add(string key, SettingReader at)
    {
        var name = Names.Normalise(key);
        if (!Names.IsLabel(name))
        {
            at.Error(
                $"A {noun} cannot be called {Names.Quote(name)}.",
                $"Give one line of 1 to {Limits.LongestName} characters.");
        }
        else if (names.Find(other => Layout.Joined(other) == Layout.Joined(name)) is { } twin)
        {
            at.Error($"The {noun}s '{twin}' and '{name}' would have the same output columns.", "Rename one of them.");
        }

        names.Add(name);
        return name;
    }
}
